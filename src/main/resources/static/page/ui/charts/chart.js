import { init } from '../../../webjars/echarts/dist/echarts.esm.min.js';
import { built, component, h, redraw } from '../dom.js';
import { folded } from '../widgets.js';
import { INK, QUIET } from './colours.js';

/**
 * @typedef {{name: string, colour?: string, hatched?: boolean, line?: 'solid' | 'dashed'}} Look
 * @typedef {{title: string, rows: (Look & {value: string})[]}} Tip
 * @typedef {{dataIndex: number, seriesIndex: number}} Item
 * @typedef {object} Plan
 * @property {string} title
 * @property {number} height
 * @property {(width: number) => object} option for ECharts
 * @property {(index: number, series: number) => Tip} tip of an item; the keys step through the first series
 * @property {number} items how many the arrow keys step through
 * @property {number} [row] how many items Up and Down step over
 * @property {boolean} [byAxis] whether the tip follows the x axis, not the item under the pointer
 * @property {(index: number) => void} [select] told of a click on an item, or a step to it
 * @property {(index: number, shift: boolean) => void} [press] told of a click on an item, or of Space or Enter on it
 */

/** @param {Look} look */
export function swatch({ colour, hatched, line }) {
  return h('span', {
    class: `swatch ${line ?? (hatched ? 'hatched' : '')}`,
    style: { color: colour ?? 'transparent' },
  });
}

/** @param {Look[]} looks */
export function legend(looks) {
  return h(
    'div',
    { class: 'legend' },
    looks.map((look) => h('span', {}, swatch(look), look.name)),
  );
}

/** @param {Tip} tip */
function tipElement({ title, rows }) {
  return h(
    'div',
    { class: 'tip' },
    h('strong', {}, title),
    rows.map((row) => h('div', {}, row.colour && swatch(row), h('span', {}, row.name), h('b', {}, row.value))),
  );
}

/** A drawing that follows its width, is read with the pointer or the arrow keys, and frees itself once it is removed. */
export const chart = component(() => {
  /** @type {ReturnType<typeof init> | undefined} */
  let instance;
  /** @type {Plan} */
  let plan;
  /** @type {ResizeObserver | undefined} */
  let observer;
  let [cursor, stepping] = [-1, false];

  function paint() {
    const canvas = instance?.getDom();
    const tooltip = {
      trigger: plan.byAxis ? 'axis' : 'item',
      confine: true,
      transitionDuration: 0,
      formatter: (/** @type {Item | Item[]} */ at) => {
        const [{ dataIndex, seriesIndex }] = [at].flat();
        return built(tipElement(plan.tip(dataIndex, seriesIndex)));
      },
    };
    if (canvas) {
      const textStyle = { fontFamily: getComputedStyle(canvas).fontFamily, color: INK };
      const option = { animation: false, textStyle, tooltip, ...plan.option(canvas.clientWidth) };
      instance?.setOption(option, { replaceMerge: ['series', 'xAxis', 'yAxis'] });
      if (stepping) {
        point();
      }
    }
  }

  function point() {
    instance?.dispatchAction({ type: 'downplay', seriesIndex: 0 });
    for (const type of stepping ? ['highlight', 'showTip'] : ['hideTip']) {
      instance?.dispatchAction({ type, seriesIndex: 0, dataIndex: cursor });
    }
  }

  /** @param {KeyboardEvent} event */
  function keydown(event) {
    const row = plan.row ?? 0;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row, Home: -Infinity, End: Infinity }[
      event.key
    ];
    if (plan.press && [' ', 'Enter'].includes(event.key) && cursor >= 0) {
      event.preventDefault();
      plan.press(cursor, event.shiftKey);
    } else if (step && !event.altKey && plan.items > 0) {
      event.preventDefault();
      cursor = Math.max(0, Math.min(plan.items - 1, cursor < 0 && Number.isFinite(step) ? 0 : cursor + step));
      stepping = true;
      plan.select?.(cursor);
      point();
    }
  }

  function blur() {
    stepping = false;
    point();
  }

  /** @param {HTMLElement | null} canvas */
  function ref(canvas) {
    observer?.disconnect();
    instance?.dispose();
    instance = undefined;
    observer = new ResizeObserver(() => {
      if (canvas?.clientWidth) {
        instance ??= init(canvas).on('click', ({ seriesIndex, dataIndex, event }) => {
          if (seriesIndex === 0) {
            cursor = dataIndex;
            plan.select?.(dataIndex);
            plan.press?.(dataIndex, Boolean(/** @type {MouseEvent | undefined} */ (event?.event)?.shiftKey));
            redraw();
          }
        });
        instance.resize();
        paint();
      }
    });
    if (canvas) {
      observer.observe(canvas);
    }
  }

  return (/** @type {Plan} */ given) => {
    if (plan !== (plan = given)) {
      cursor = Math.min(cursor, plan.items - 1);
      stepping &&= cursor >= 0;
      paint();
    }
    const names = {
      role: 'application',
      'aria-roledescription': 'chart, read with the arrow keys',
      'aria-label': plan.title,
    };
    return h(
      'div',
      { class: 'frame' },
      h('div', { class: 'chart', tabindex: 0, style: { height: `${plan.height}px` }, ...names, keydown, blur, ref }),
      h('div', { class: 'unseen', 'aria-live': 'polite' }, stepping && tipElement(plan.tip(cursor, 0))),
    );
  };
});

/**
 * A chart with its title, and its numbers for those who would rather read them.
 * @param {string} title
 * @param {Child} content
 * @param {() => Child} [numbers]
 */
export function figure(title, content, numbers) {
  return h('figure', {}, h('figcaption', {}, title), content, numbers && folded('Show the numbers', numbers));
}

/**
 * An axis of numbers, named with its unit.
 * @param {'x' | 'y'} side
 * @param {string} name
 */
export function valueAxis(side, name) {
  return {
    type: 'value',
    name,
    ...(side === 'x' ? { nameLocation: 'middle', nameGap: 26 } : { nameGap: 12 }),
    nameTextStyle: { color: QUIET, align: side === 'x' ? 'center' : 'left' },
    axisLabel: { color: QUIET, hideOverlap: true },
    axisLine: { lineStyle: { color: '#aab4bf' } },
    splitLine: { lineStyle: { color: '#e8ecf0' } },
  };
}
