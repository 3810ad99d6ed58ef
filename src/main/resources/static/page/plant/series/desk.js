import { amend, post, query, read, remove, send, unlessMissing } from '../../ui/api.js';
import { iso } from '../../ui/clock.js';
import { plantName } from '../../ui/format.js';
import { fieldsOf, loadSpec, schemaOf } from '../../ui/forms/spec.js';
import { seriesFor } from './kinds.js';

/** @typedef {import('./kinds.js').Series} Series */

/** The profiles that the page fills, from the lowest layer to the highest. */
const OWN = { seriesId: 'series', metersId: 'meters', outagesId: 'outages' };
const HOMES = /** @type {Series['home'][]} */ (Object.keys(OWN));

/** A stored plant with what it remembers, and how far its series reach. The service keeps all of it. */
export class Desk {
  /** @type {Api.Desk} */
  kept = {};
  /** @type {Api.System} */
  system = {};
  /** @type {Series[]} */
  series = [];
  /**
   * By the id of each layer; none for one that has been deleted.
   * @type {Map<string, Api.Coverage | undefined>}
   */
  coverage = new Map();
  /** Counts the changes that are made here, so that what was asked about the series is asked again. */
  revision = 0;

  /** @param {string} id */
  constructor(id) {
    this.id = id;
  }

  /** @param {string} id */
  static async open(id) {
    const desk = new Desk(id);
    await desk.refresh();
    return desk;
  }

  async refresh() {
    const [system, kept] = await Promise.all([
      read(`/systems/${this.id}`),
      read(`/systems/${this.id}/desk`),
      loadSpec(),
    ]);
    const ids = [...(kept.feeds ?? []), ...HOMES.flatMap((home) => kept[home] ?? [])];
    const found = await Promise.all(
      ids.map((id) => read(`/profiles/${encodeURIComponent(id)}/coverage`).catch(unlessMissing)),
    );
    Object.assign(this, {
      system,
      kept,
      series: seriesFor(system),
      coverage: new Map(ids.map((id, i) => [id, found[i]])),
    });
    this.revision++;
  }

  get name() {
    return plantName(this.system);
  }

  /** As a request takes them. A feed that is gone stays, so that the service refuses to plan without it. */
  get layers() {
    return [...this.coverage].flatMap(([id, known]) =>
      known?.periods || (!known && this.kept.feeds?.includes(id)) ? id : [],
    );
  }

  /**
   * The layers that have a series, each with its reach.
   * @param {{name: string}} series
   */
  reaches({ name }) {
    return [...this.coverage.values()].flatMap((layer) => {
      const { from, to, gaps = [], gapCount = 0 } = layer?.series?.find((one) => one.name === name) ?? {};
      return layer && from && to ? [{ layer, from, to, gaps, gapCount }] : [];
    });
  }

  /**
   * The part of a stored profile between two instants.
   * @param {string | undefined} id
   * @param {number} from
   * @param {number} [to]
   * @returns {Promise<Api.Profile>}
   */
  async part(id, from, to) {
    return id && this.coverage.get(id)?.periods
      ? read(`/profiles/${id}${query({ from: iso(from), to: to && iso(to) })}`)
      : {};
  }

  /** @param {(kept: Api.Desk) => unknown} change */
  async remember(change) {
    this.kept = await amend(`/systems/${this.id}/desk`, change);
  }

  /**
   * Merges values or a file into one of the plant's own profiles, which is made when it is first needed.
   * @param {Series['home']} home
   * @param {string} timeZone
   * @param {object | Blob} body
   * @param {string} parameters
   * @returns {Promise<{from: string, to: string, warnings?: string[]}>}
   */
  async store(home, timeZone, body, parameters = '') {
    const known = this.kept[home];
    if (!known || (this.coverage.has(known) && !this.coverage.get(known))) {
      const { id } = await post('/profiles?gaps=keep', { name: `${this.name.slice(0, 200)}: ${OWN[home]}`, timeZone });
      await this.remember((kept) => (kept[home] = kept[home] === known ? id : kept[home]));
      if (this.kept[home] !== id) {
        await remove(`/profiles/${id}`); // another browser came first
      }
    }
    const answer = await (await send('PATCH', `/profiles/${this.kept[home]}${parameters}`, body)).json();
    await this.remember((kept) => (kept.timeZone = timeZone));
    await this.refresh();
    return answer;
  }

  get #own() {
    return HOMES.flatMap((home) => this.kept[home] ?? []).filter((id) => this.coverage.get(id));
  }

  /**
   * Lets the series and the known columns follow their elements to their new ids.
   * @param {import('../merge.js').Rename[]} renames
   */
  async rename(renames) {
    const keyed = new Map(fieldsOf(schemaOf('Profile')).map(([field, schema]) => [field, schema['x-keyed-by']]));
    const moved = (/** @type {string} */ field, /** @type {string} */ id) =>
      renames.find(({ list, before }) => list === keyed.get(field) && before === id)?.after ?? id;
    const rekey = (/** @type {Record<string, any>} */ profile) => {
      for (const field of Object.keys(profile).filter((name) => keyed.get(name))) {
        const entries = Object.entries(profile[field]).map(([id, values]) => ({ id, to: moved(field, id), values }));
        const movedLast = entries.sort((a, b) => Number(a.id !== a.to) - Number(b.id !== b.to));
        profile[field] = Object.fromEntries(movedLast.map(({ to, values }) => [to, values]));
      }
    };
    for (const id of this.#own) {
      await amend(`/profiles/${id}`, rekey, '?gaps=keep');
    }
    await this.remember(({ files = [] }) => {
      for (const column of files.flatMap(({ columns = [] }) => columns)) {
        column.series = column.series?.replace(/^(\w+)\.(.*)/s, (_, field, id) => `${field}.${moved(field, id)}`);
      }
    });
  }

  removeOwnProfiles() {
    return Promise.all(this.#own.map((id) => remove(`/profiles/${id}`)));
  }
}
