import { Files } from '../plant/series/files.js';
import { valuesIn } from '../plant/series/kinds.js';
import { Source } from '../plant/series/source.js';
import { Clock } from '../ui/clock.js';

const PRICE = 'powerPricePerMwh';

/** A file in which each column of prices is a scenario. */
class ScenarioSource extends Source {
  /** @type {Source['candidates']} */
  candidates(columns) {
    const unit = `${this.desk.system.currency ?? 'EUR'}/MWh`;
    return columns.map(({ heading, suggests = PRICE }, i) => {
      const [id, label] = [`scenario${i + 1}`, columns.length > 1 ? heading : this.file.name.replace(/\.\w+$/, '')];
      const name = `${PRICE}.${id}`;
      return {
        offered: [{ name, field: PRICE, id, label, unit, required: false, home: 'seriesId' }],
        choice: { series: suggests === PRICE ? name : undefined },
      };
    });
  }
}

/** Dropped price scenarios. They go into one plan, and the plant does not keep them. */
export class ScenarioFiles extends Files {
  kind = ScenarioSource;
  keeps = false;
  what = 'A file with a column of prices for each scenario, or a file for each. An earlier day’s prices will do.';

  get #read() {
    return this.sources.map((source) => ({ name: source.file.name, ...source.state(this.setting()) }));
  }

  /** The shortest step among them. */
  get step() {
    return Math.min(...this.#read.map(({ converted }) => converted.value?.stepMinutes ?? 60));
  }

  /** @returns {Api.Fault[]} */
  get lacks() {
    const unread = this.#read.flatMap(({ name, converted, survey }) =>
      converted.value
        ? []
        : `${name} ${converted.pending || survey.pending ? 'is being read' : 'gives no prices yet: mend what is said under it, say which columns to use, or remove it'}.`,
    );
    return (this.sources.length > 0 ? unread : ['Drop a file with the scenarios’ prices.']).map((detail) => ({
      pointer: '',
      detail,
    }));
  }

  /**
   * As a plan takes them. Of a file that covers the span, that part counts, and any other counts from its beginning.
   * @param {string} market
   * @param {{from: number, to: number}} span
   */
  scenarios(market, { from, to }) {
    const all = this.#read.flatMap(({ name, used, converted: { value: profile = {} } }) =>
      used.map(({ series }) => {
        const [clock, values] = [new Clock(profile), valuesIn(profile, series) ?? []];
        const [first, end] = [clock.periodAt(from), clock.periodAt(to)];
        const covers = first >= 0 && end <= values.length && Number.isInteger(first);
        const prices = { [market]: covers ? values.slice(first, end) : values };
        const own = { stepMinutes: clock.step, currency: profile.currency, [PRICE]: prices };
        return { name, label: series.label, profile: own };
      }),
    );
    const shared = (/** @type {string} */ label) => all.filter((one) => one.label === label).length > 1;
    return all.map(({ name, label, profile }) => ({ id: shared(label) ? `${name}: ${label}` : label, profile }));
  }
}
