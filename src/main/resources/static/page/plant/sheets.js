/**
 * What a data sheet gives of each kind of unit, and the shape that follows from it.
 * @typedef {Record<string, number>} Figures
 * @typedef {{title: string, description?: string, most?: number, optional?: boolean, preset?: number}} Figure
 * @typedef {{burns: boolean, figures: Record<string, Figure>, shape: (figures: Figures) => Api.Shape}} Sheet
 */

const heat = { title: 'Heat at full load, MW' };
const power = { title: 'Power at full load, MW' };
const minLoad = {
  title: 'Least load, %',
  description: 'Left empty: it turns down to nothing.',
  most: 100,
  optional: true,
};
const firmMinLoad = { title: minLoad.title, description: 'As a share of full load.', most: 100 };

/**
 * @param {Api.Point} point
 * @param {number} percent
 * @returns {Api.Point}
 */
function scaled(point, percent = 100) {
  const entries = Object.entries(point).map(([name, mw]) => [name, Number(((mw * percent) / 100).toPrecision(6))]);
  return Object.fromEntries(entries);
}

/**
 * From the least load to the full, at one efficiency unless the least is given.
 * @param {Api.Point} full
 * @param {number} percent
 * @param {Api.Point} least
 */
function curve(full, percent = 0, least = scaled(full, percent)) {
  return { curve: (percent === 100 ? [full] : [least, full]).map((point) => scaled(point)) };
}

/** @type {Record<string, Sheet>} */
export const SHEETS = {
  engine: {
    burns: true,
    figures: {
      power,
      heat,
      efficiency: { title: 'Electrical efficiency, %', description: 'At full load.', most: 100 },
      minLoad: firmMinLoad,
      minEfficiency: {
        title: 'Efficiency at least load, %',
        description: 'Electrical. What is lost against full load becomes heat.',
        most: 100,
        optional: true,
      },
    },
    shape: ({ power, heat, efficiency, minLoad, minEfficiency = efficiency }) => {
      const full = { fuelMw: (100 * power) / efficiency, powerMw: power, heatMw: heat };
      const [powerMw, fuelMw] = [(power * minLoad) / 100, (power * minLoad) / minEfficiency];
      return curve(full, minLoad, { fuelMw, powerMw, heatMw: (fuelMw * (power + heat)) / full.fuelMw - powerMw });
    },
  },
  boiler: {
    burns: true,
    figures: {
      heat,
      efficiency: { title: 'Efficiency, %', description: 'Above 100 with flue gas condensation.', most: 150 },
      minLoad,
    },
    shape: ({ heat, efficiency, minLoad }) => curve({ fuelMw: (100 * heat) / efficiency, heatMw: heat }, minLoad),
  },
  'heat pump': {
    burns: false,
    figures: {
      heat,
      cop: { title: 'COP', description: 'Heat made for each MW of power.', most: 20 },
      coldCop: {
        title: 'COP at −7 °C',
        description: 'With it, the other COP is that at +7 °C, and each day needs the outdoor temperature.',
        most: 20,
        optional: true,
      },
      minLoad,
    },
    shape: ({ heat, cop, coldCop, minLoad }) => {
      const pump = (/** @type {number} */ ratio) => curve({ powerMw: -heat / ratio, heatMw: heat }, minLoad);
      return coldCop
        ? {
            varying: {
              with: 'outdoorC',
              shapes: [
                { at: -7, ...pump(coldCop) },
                { at: 7, ...pump(cop) },
              ],
            },
          }
        : pump(cop);
    },
  },
  'electric boiler': {
    burns: false,
    figures: { heat, efficiency: { title: 'Efficiency, %', most: 100, preset: 99 }, minLoad },
    shape: ({ heat, efficiency, minLoad }) => curve({ powerMw: (-100 * heat) / efficiency, heatMw: heat }, minLoad),
  },
  turbine: {
    burns: true,
    figures: {
      input: { title: 'Fuel at full load, MW' },
      heat,
      power: { ...power, description: 'While it gives all that heat.' },
      condensing: {
        title: 'Power with no heat, MW',
        description: 'For an extraction turbine. Left empty: it is a back-pressure turbine.',
        optional: true,
      },
      minLoad: firmMinLoad,
    },
    shape: ({ input, heat, power, condensing, minLoad }) => {
      const full = { fuelMw: input, powerMw: power, heatMw: heat };
      const corners = [full, { fuelMw: input, powerMw: condensing }];
      const loads = [...new Set([minLoad, 100])];
      return condensing
        ? { regions: [loads.flatMap((percent) => corners.map((corner) => scaled(corner, percent)))] }
        : curve(full, minLoad);
    },
  },
};

/**
 * @param {Sheet} sheet
 * @param {Record<string, unknown>} given
 * @returns {Api.Fault[]}
 */
export function faultsIn({ figures }, given) {
  return Object.entries(figures).flatMap(([name, { title, most = Infinity, optional }]) => {
    const value = given[name];
    const fraction = title.includes('fficiency') && Number(value) <= 1.5;
    const sound = typeof value === 'number' && (value > 0 || (value === 0 && name === 'minLoad')) && value <= most;
    if ((sound && !fraction) || (optional && value === undefined)) {
      return [];
    }
    const range = `must be a number above 0${most < Infinity ? `, and at most ${most}` : ''}`;
    return [{ pointer: `/${name}`, detail: sound ? 'is in percent, such as 42' : range }];
  });
}
