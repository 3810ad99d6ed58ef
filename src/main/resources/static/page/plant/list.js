import { actions, h, heading, hint, link, table } from '../ui/dom.js';
import { moment, plantName } from '../ui/format.js';
import { access, forWriters } from '../ui/key.js';
import { listing } from '../ui/listing.js';

/** @param {Api.Summary[]} plants */
export function plantTable(plants) {
  const row = (/** @type {Api.Summary} */ plant) => [
    [h('a', { href: `#/today/${plant.id}` }, plantName(plant)), h('small', {}, `changed ${moment(plant.updatedAt)}`)],
    actions(
      link(access.readOnly ? 'See it' : 'Edit it', `#/plants/${plant.id}`),
      forWriters(link('Plan a day', `#/day?plant=${plant.id}`)),
    ),
  ];
  return plants.length === 0
    ? hint(
        'Enter your plant once, from its units’ data sheets. After that, a day needs only a file of loads and prices.',
      )
    : table('Plants', ['Plant', ''], plants.map(row));
}

/** @type {import('../app.js').View} */
export async function plantsView() {
  const plants = await listing('/systems');
  return () => [
    heading('Plants', 'Newest first.', forWriters(link('Enter a plant', '#/plants/new', 'primary'))),
    plants.draw(plantTable),
  ];
}
