import { h, hint } from './dom.js';

const STORED_AS = 'chp-scheduler.key';

/** @type {Promise<void> | undefined} */
let asking;

export function storedKey() {
  return sessionStorage.getItem(STORED_AS);
}

/** Settles once the user has given a key, or closed the dialog. Calls that are refused together share one dialog. */
export function askForKey() {
  asking ??= new Promise((resolve) => {
    const input = h('input', { type: 'password', required: true, pattern: '[ -~]+', autocomplete: 'current-password' });
    const form = h(
      'form',
      { method: 'dialog', submit: () => sessionStorage.setItem(STORED_AS, input.value.trim()) },
      h('h2', { id: 'key-title' }, 'This service needs a key'),
      storedKey() !== null && h('p', { class: 'problem', role: 'alert' }, 'That key was not accepted.'),
      h('label', {}, 'API key', input),
      hint('Whoever runs the service has one. It is kept until you close this tab.'),
      h('button', { class: 'primary' }, 'Continue'),
    );
    const close = () => {
      dialog.remove();
      asking = undefined;
      resolve();
    };
    const dialog = h('dialog', { 'aria-labelledby': 'key-title', close }, form);
    sessionStorage.removeItem(STORED_AS);
    document.body.append(dialog);
    dialog.showModal();
  });
  return asking;
}
