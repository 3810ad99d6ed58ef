import { actions, button, h, hint, modal, redraw } from './dom.js';

const STORED_AS = 'chp-scheduler.key';

export const access = { readOnly: false };

/** @type {{given: Promise<void>, settle: () => void, refused: boolean, optional: boolean} | undefined} */
let asking;

export const storedKey = () => sessionStorage.getItem(STORED_AS);

/**
 * What only a key that may write is offered.
 * @param {Child[]} content
 */
export const forWriters = (...content) => !access.readOnly && content;

/**
 * Settles once the user has given a key. Calls that are refused together share one dialog.
 * @param {boolean} refused whether there was a key, which the service does not know
 */
export function askForKey(refused, optional = false) {
  if (!asking) {
    let settle = () => {};
    const given = new Promise((resolve) => (settle = () => resolve(undefined)));
    asking = { given, settle, refused, optional };
    redraw();
  }
  return asking.given;
}

/** @param {NonNullable<typeof asking>} question */
function keyDialog({ settle, refused, optional }) {
  const submit = (/** @type {HTMLFormElement} */ form) => {
    sessionStorage.setItem(STORED_AS, String(new FormData(form).get('key')).trim());
    asking = undefined;
    settle();
  };
  const close = () => (asking = optional ? undefined : asking);
  return modal(
    optional ? 'Change the key' : 'This service needs a key',
    { submit, close, key: asking },
    refused && h('p', { class: 'problem', role: 'alert' }, 'That key was not accepted.'),
    h(
      'label',
      {},
      'API key',
      h('input', {
        type: 'password',
        name: 'key',
        required: true,
        pattern: '[ -~]+',
        autocomplete: 'current-password',
      }),
    ),
    hint('Whoever runs the service has one. It is kept until you close this tab.'),
    actions(h('button', { class: 'primary' }, 'Continue'), optional && button('Cancel', close)),
  );
}

/** The key in use, and the dialog that asks for one. */
export function keyControls() {
  const change = () => askForKey(false, true).then(() => location.reload());
  return [
    storedKey() !== null &&
      button(access.readOnly ? 'Read-only: change the key' : 'Change the key', change, { class: 'key' }),
    asking && keyDialog(asking),
  ];
}
