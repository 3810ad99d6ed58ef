/** @type {Record<string, string>} */
const UNITS = {
  MwPerHour: 'MW/h',
  TonnesPerMwh: 't/MWh',
  Mwh: 'MWh',
  Mw: 'MW',
  Mva: 'MVA',
  Hours: 'hours',
  Minutes: 'minutes',
  Seconds: 's',
  Percent: '%',
  Deg: 'degrees',
  Pu: 'per unit',
};
const ENDING = new RegExp(`(?<!Per)(${Object.keys(UNITS).join('|')})$`);
const SPELLINGS = new Map(Object.entries({ mwh: 'MWh', mw: 'MW', co2: 'CO₂', om: 'O&M', cop: 'COP' }));

/** Where a field's own name would not tell a planner what it is. */
const NAMES = new Map(
  Object.entries({
    id: 'Name',
    zones: 'Heat zones',
    storages: 'Tanks and batteries',
    reserves: 'Reserve products',
    varying: 'Varying shape',
    with: 'Varies with',
    minUpHours: 'Least time on, hours',
    minDownHours: 'Least time off, hours',
    min: 'Least',
    max: 'Most',
    sheet: 'Data sheet',
    cops: 'Table of COPs',
    minLoadPercent: 'Least load, %',
    minLoadEfficiencyPercent: 'Efficiency at least load, %',
    condensingPowerMw: 'Power with no heat, MW',
    commitment: 'Held on or off',
    conditions: 'Condition',
    initialState: 'State at the start',
    previousScheduleId: 'Begin from',
    fromInForce: 'Begin from',
    fromMeters: 'Correct it with the meters',
    fillGapsHours: 'Fill gaps up to, hours',
    layers: 'Series',
    window: 'The span',
    wholeSystem: 'The plant',
    map: 'Column',
  }),
);

/**
 * A field's name in words, so that a new field needs no label: rampUpMwPerHour is "Ramp up, MW/h".
 * @param {string} field
 */
export function labelOf(field) {
  const [stem, ending] = field.split(ENDING);
  const words = stem
    .split(/(?=[A-Z])/)
    .map((word) => SPELLINGS.get(word.toLowerCase()) ?? word.toLowerCase())
    .join(' ');
  return NAMES.get(field) ?? `${words.charAt(0).toUpperCase()}${words.slice(1)}${ending ? `, ${UNITS[ending]}` : ''}`;
}

/**
 * What one entry of a list is called.
 * @param {string} list
 */
export function entryOf(list) {
  const names = new Map(Object.entries({ buses: 'bus', curve: 'point', storages: 'storage', cops: 'COP' }));
  return names.get(list) ?? labelOf(list).toLowerCase().replace(/s$/, '');
}

/**
 * A description of the spec, with the fields that it names in words.
 * @param {string} description
 */
export function explained(description = '') {
  return description
    .replace(/^For a file\. /, '')
    .replaceAll('Absent:', 'Left empty:')
    .replace(/`([^`]*)`/g, (_, name) => plain(name));
}

/**
 * A field's name without its unit.
 * @param {string} field
 */
export const nameOf = (field) => labelOf(field).split(', ')[0];

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} text that may begin with an abbreviation */
export const small = (text) => text.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

/** @param {string} pointer */
export const tokensOf = (pointer) =>
  pointer
    .split('/')
    .slice(1)
    .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));

/** @typedef {{document?: any, clock?: import('./clock.js').Clock}} Subject what a pointer leads into, and whose periods it counts */

const DATE = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', dateStyle: 'medium' });

/** Parts of a document that a planner knows nothing of. */
const UNSPOKEN = [
  'request',
  'system',
  'profile',
  'initialState',
  'span',
  'shifts',
  'sheet',
  'engine',
  'boiler',
  'heatPump',
  'electricBoiler',
  'turbine',
];

/**
 * A place in a document as a planner would name it: /system/units/2/minUpHours is "unit engine, least time on".
 * @param {string} pointer a JSON Pointer, a parameter, or a place in a file
 * @param {Subject} subject
 */
export function placeInWords(pointer, { document, clock } = {}) {
  if (!pointer.startsWith('/')) {
    return /^\w+$/.test(pointer) ? small(nameOf(pointer)) : pointer;
  }
  const tokens = tokensOf(pointer);
  /** @type {string[]} */
  const words = [];
  let value = document;
  tokens.forEach((token, i) => {
    value = value?.[token];
    const [outer, before] = [tokens[i - 2], tokens[i - 1]];
    const inSeries = tokens.slice(0, i).includes('profile');
    if (/^\d+$/.test(token) && inSeries && (i === tokens.length - 1 || outer !== 'profile')) {
      words.push(clock ? clock.instant(Number(token)) : `period ${Number(token) + 1}`);
    } else if (outer === 'profile' || outer === 'initialState' || before === 'shifts') {
      words.splice(-1, 1, outer === 'profile' ? `${words.at(-1)?.replace(/ per MWh?$/, '')} ${token}` : token);
    } else if (/^\d+$/.test(token) && before) {
      const entry = /^\d+$/.test(before) ? `${words.at(-1)}, entry` : entryOf(before);
      words.splice(-1, 1, `${entry} ${value?.id ?? Number(token) + (before === 'variants' ? 0 : 1)}`);
    } else if (!UNSPOKEN.includes(token)) {
      words.push(small(nameOf(token)));
    }
  });
  return words.join(', ');
}

/**
 * Where the service tells a program what to send, and what a planner does instead.
 * @type {[RegExp, string][]}
 */
const ADVICE = [
  [/must be a number, not the text '(-?[1-9]\d{0,2})[.,](\d{3})'/, 'reads both ways: write $1$2 or $1.$20'],
  [
    /^.* has a gap in the window, (from \S+ to \S+); give it values there[^.]*\./,
    'has no values $1. Store a file with them, or type a value.',
  ],
  [/'powerPricePerMwh\..*'( is known for only .* before) the window/, 'the price$1 this one'],
  [/give an initialState instead/, 'begin from another schedule, or from a state that you type'],
  [/give it in initialState/, 'type its level'],
  [
    /is required with options\.rolling, .*/,
    'a span that is solved in parts cannot repeat; begin from a schedule, or from a state that you type',
  ],
  [/ \([\d,]+ with options\.rolling\)/, ''],
  [/\boptions\.rolling\b/, '“Rolling”'],
  [/; give initialState\.usedInHorizon to count on/, ''],
  [/is required: every storage needs its levelMwh/, 'type its level'],
  [/is required: its (heat load|price|forecast).*/, 'has no values yet; store a file with it, or type a value'],
  [/\bmap=SERIES:COLUMN|\bseries=[\w.]+/g, 'the choice beside each column'],
  [/\bunit=(SERIES:UNIT)?/g, 'the choice of unit beside its column'],
  [/, or give gaps=keep|^profileId: /, ''],
  [/\b(sheet|date|where)=[A-Z:-]+/g, '“$1” under “How to read it”'],
  [/\b(timeIs|decimal|dateOrder)=([A-Z]+)/g, '$1 “$2”'],
  [/\bGET it again\./, 'Reload the page.'],
  [/ \(and \d+ more; see errors\)/, ''],
];

/**
 * The service's sentence, with its pointers and the names of fields in words. What is quoted is the user's own.
 * @param {string} text
 * @param {Subject} [subject]
 */
export function plain(text, subject) {
  const advised = ADVICE.reduce((own, [said, meant]) => own.replace(said, meant), text);
  const timed = advised.replace(
    /(?<!')\b(\d{4}-\d\d-\d\d)T(\d\d:\d\d)(?::00)?(Z|[+-]\d\d:\d\d)/g,
    (all, date, time, offset) =>
      Date.parse(date) ? `${DATE.format(Date.parse(date))} ${time}${offset === 'Z' ? ' UTC' : ''}` : all,
  );
  return timed.replace(
    /(?<!\w)'.*?'(?!\w)|(?<![^\s(])(\/[a-z]\w+(?:\/[^\s/,;:]+)*)|\b(?:(?:window|options|profile)\.)?([a-z]{2,}\d?(?:[A-Z][a-z\d]+)+|conditions(?=\.\w)|commitment(?=\.\w))\b(?:\.(\w[\w-]*))?/g,
    (all, pointer, field, id) =>
      pointer
        ? placeInWords(pointer, subject)
        : field && field !== 'outdoorC'
          ? `“${nameOf(field)}${id ? `: ${id}` : ''}”`
          : all,
  );
}

/**
 * @param {Api.Fault} fault
 * @param {Subject} [subject]
 */
export function faultInWords({ pointer, detail }, subject) {
  return capital([placeInWords(pointer, subject), plain(detail, subject)].filter(Boolean).join(': '));
}

/**
 * A warning begins with its pointer, which is left out where the rest names what it is about.
 * @param {string} text
 * @param {Subject} [subject]
 */
export function warningInWords(text, subject) {
  const [, pointer = '', detail = text] = /^(\/.*?): (.*)/s.exec(text) ?? [];
  const standsAlone =
    pointer.startsWith('/window') ||
    (/^(unit|storage|constraint|the|a) /.test(detail) && !pointer.includes('/profile/'));
  return faultInWords({ pointer: standsAlone ? '' : pointer, detail }, subject);
}
