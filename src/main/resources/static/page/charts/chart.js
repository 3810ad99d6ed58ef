import { init } from '../../webjars/echarts/dist/echarts.esm.min.js';
import { fill, folded, h } from '../dom.js';
import { INK, QUIET } from './colours.js';

/**
 * @typedef {{name: string, colour?: string, hatched?: boolean, line?: 'solid' | 'dashed'}} Look
 * @typedef {{title: string, rows: (Look & {value: string})[]}} Tip
 * @typedef {{dataIndex: number, seriesIndex: number}} Item
 * @typedef {object} Plan
 * @property {string} title
 * @property {number | ((width: number) => number)} height
 * @property {(width: number) => object} option for ECharts
 * @property {(index: number, series: number) => Tip} tip of an item; the keys step through the first series
 * @property {() => number} items how many the arrow keys step through
 * @property {number} [row] how many items Up and Down step over
 * @property {boolean} [byAxis] whether the tip follows the x axis, not the item under the pointer
 * @property {(index: number) => void} [select] told of a click on an item, or a step to it
 * @property {(index: number, shift: boolean) => void} [press] told of a click on an item, or of Space or Enter on it
 */

/** @param {Look} look */
export function swatch({ colour, hatched, line }) {
  const mark = h('span', { class: `swatch ${line ?? (hatched ? 'hatched' : '')}` });
  mark.style.color = colour ?? 'transparent';
  return mark;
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

/**
 * A drawing that follows its width, is read with the pointer or the arrow keys, and frees itself once it is removed.
 * @param {Plan} plan
 */
export function chart(plan) {
  /** @type {ReturnType<typeof init> | undefined} */
  let instance;
  let cursor = -1;
  const spoken = h('div', { class: 'unseen', 'aria-live': 'polite' });
  const canvas = h('div', {
    class: 'chart',
    tabindex: 0,
    role: 'application',
    'aria-roledescription': 'chart, read with the arrow keys',
    'aria-label': plan.title,
    keydown,
    blur: unmark,
  });
  const tooltip = {
    trigger: plan.byAxis ? 'axis' : 'item',
    confine: true,
    transitionDuration: 0,
    formatter: (/** @type {Item | Item[]} */ at) => {
      const [{ dataIndex, seriesIndex }] = [at].flat();
      return tipElement(plan.tip(dataIndex, seriesIndex));
    },
  };
  const fit = (/** @type {number} */ width) => {
    canvas.style.height = `${typeof plan.height === 'number' ? plan.height : plan.height(width)}px`;
  };

  function redraw() {
    const textStyle = { fontFamily: getComputedStyle(canvas).fontFamily, color: INK };
    instance?.setOption(
      { animation: false, textStyle, tooltip, ...plan.option(canvas.clientWidth) },
      { replaceMerge: 'series' },
    );
  }

  function unmark() {
    instance?.dispatchAction({ type: 'downplay', seriesIndex: 0 });
    instance?.dispatchAction({ type: 'hideTip' });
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
      point();
    } else if (step && !event.altKey && plan.items() > 0) {
      event.preventDefault();
      cursor = Math.max(0, Math.min(plan.items() - 1, cursor < 0 && Number.isFinite(step) ? 0 : cursor + step));
      plan.select?.(cursor);
      point();
    }
  }

  function point() {
    unmark();
    for (const type of ['highlight', 'showTip']) {
      instance?.dispatchAction({ type, seriesIndex: 0, dataIndex: cursor });
    }
    fill(spoken, tipElement(plan.tip(cursor, 0)));
  }

  // The frame is watched, not the canvas, whose height may follow from its width.
  const frame = h('div', { class: 'frame' }, canvas, spoken);
  const ruler = frame.appendChild(h('div'));
  const observer = new ResizeObserver(() => {
    if (!frame.isConnected) {
      instance?.dispose();
      instance = undefined;
    } else if (ruler.clientWidth > 0) {
      fit(ruler.clientWidth);
      instance ??= init(canvas).on('click', ({ seriesIndex, dataIndex, event }) => {
        if (seriesIndex === 0) {
          cursor = dataIndex;
          plan.select?.(dataIndex);
          plan.press?.(dataIndex, Boolean(/** @type {MouseEvent | undefined} */ (event?.event)?.shiftKey));
        }
      });
      instance.resize();
      redraw();
    }
  });
  observer.observe(ruler);
  fit(document.body.clientWidth);
  return { element: frame, redraw };
}

/**
 * A chart with its title, and its numbers for those who would rather read them.
 * @param {string} title
 * @param {import('../dom.js').Child[]} content
 * @param {() => import('../dom.js').Child} [numbers]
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
