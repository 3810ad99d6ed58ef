/**
 * @typedef {import('./source.js').Column} Column
 * @typedef {NonNullable<Api.Desk['files']>[0]} KnownFile
 */

/** Headings that say nothing of what a column is. */
const BLAND = /^(its values|column \d+|values?|werte?|værdi|värde|verdi|arvo|data)?\W*([kmg]wh?|gj)?\W*$/i;

/** @param {string} name of a file, whose date or number changes from day to day */
const stem = (name) => name.toLowerCase().replace(/[\d\s()_.-]+/g, '');

/**
 * The known file that a new one is most like: by its headings and its name, or else by either alone.
 * @param {KnownFile[]} known
 * @param {string} name
 * @param {{heading: string}[]} columns
 * @param {boolean} strictly only by both
 */
export function relative(known, name, columns, strictly = false) {
  const headings = (/** @type {typeof columns} */ all = []) => JSON.stringify(all.map(({ heading }) => heading));
  const alike = known.filter((file) => headings(file.columns) === headings(columns));
  const namesakes = (/** @type {KnownFile[]} */ files) =>
    files.find((file) => file.name === name) ?? files.find((file) => stem(file.name) === stem(name));
  const telling = columns.some(({ heading }) => !BLAND.test(heading));
  return (
    namesakes(alike) ??
    (strictly
      ? undefined
      : telling && alike.length > 0
        ? alike[0]
        : columns.length === 0
          ? namesakes(known)
          : undefined)
  );
}

/**
 * What each column of a file seems to be: what it was the last time, the series of its name, or the only one of the
 * kind that the service reads from its words.
 * @param {import('./desk.js').Desk} desk
 * @param {string} name
 * @param {Column[]} columns
 * @returns {import('./source.js').Choice[]}
 */
export function proposed({ kept: { files = [] }, series }, name, columns) {
  const last = relative(files, name, columns)?.columns;
  const earlier = files.flatMap((file) => file.columns ?? []).filter(({ heading }) => !BLAND.test(heading));
  const sure = columns.map(({ heading }, i) => {
    const own = series.find((one) => one.name === heading.replace(/\s*[[(][^[(]*[\])]$/, ''));
    return last?.[i] ?? earlier.find((one) => one.heading === heading) ?? (own && { series: own.name });
  });
  const fields = columns.map(({ suggests }, i) => (sure[i] ? undefined : suggests));
  return columns.map(({ heading }, i) => {
    const open = series.filter(
      ({ field, name }) => field === fields[i] && !sure.some((choice) => choice?.series === name),
    );
    const named = open.filter(({ id }) => id && heading.toLowerCase().includes(id.toLowerCase()));
    const alone = open.length === 1 && fields.filter((field) => field === fields[i]).length === 1;
    return sure[i] ?? { series: named.length === 1 ? named[0].name : alone ? open[0].name : undefined };
  });
}
