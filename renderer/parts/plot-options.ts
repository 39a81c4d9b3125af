import type uPlot from 'uplot';
import { formatFixed } from './numbers';

/** The theme's colours that a plot may use. The three axes' match the 3D view. */
type PlotColour =
  | 'accent'
  | 'text'
  | 'muted'
  | 'good'
  | 'caution'
  | 'danger'
  | 'axis-x'
  | 'axis-y'
  | 'axis-z'
  | `series-${number}`;

export interface PlotSeries {
  label: string;
  /** One for each x. Null leaves a gap. */
  values: readonly (number | null)[];
  /** Left out, each series gets a colour of its own, for up to eight. */
  colour?: PlotColour;
  dashed?: boolean;
  /** Marks each value with a dot. */
  dots?: boolean;
}

/** A labelled line right across the plot, at a value of one axis. */
export interface PlotLine {
  value: number;
  label?: string;
  colour?: PlotColour;
}

export interface PlotContent {
  /** In rising order, in the units that are shown. */
  x: readonly number[];
  series: readonly PlotSeries[];
  /** Level lines, such as limits. The y axis stretches to show them. */
  limits?: readonly PlotLine[];
  /** Upright lines, such as a choice or the present time. */
  markers?: readonly PlotLine[];
  /** Whether the y axis always shows zero. */
  fromZero?: boolean;
}

const FONT_REM = 0.6875;

export function seriesColour({ colour }: PlotSeries, index: number): string {
  return colour ? `--${colour}` : `--series-${index % 8}`;
}

/** Three figures or more, with a true minus sign. */
export function formatPlotValue(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  return formatFixed(value, Math.min(4, Math.max(0, 2 - Math.floor(Math.log10(size)))));
}

/** `content` is asked at every drawing, so lines and values can change without a new chart. */
export function plotOptions(element: HTMLElement, content: () => PlotContent): uPlot.Options {
  const style = getComputedStyle(element);
  // Asked at every drawing too, so a change of theme needs only a redraw.
  const colour = (property: string) => () => style.getPropertyValue(property);
  const fontSize = FONT_REM * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const font = (scale: number): string => `${Math.round(scale * fontSize)}px ${style.fontFamily}`;
  const axis: uPlot.Axis = {
    font: font(1),
    stroke: colour('--muted'),
    grid: { stroke: colour('--line'), width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_, ticks) =>
      ticks.map((tick) => String(Number(tick.toPrecision(8))).replace('-', '−')),
  };

  const drawLine = (chart: uPlot, line: PlotLine, scale: 'x' | 'y'): void => {
    const { ctx: context, bbox: box } = chart;
    const ratio = window.devicePixelRatio;
    const at = chart.valToPos(line.value, scale, true);
    const [start, length] = scale === 'x' ? [box.left, box.width] : [box.top, box.height];
    if (!(at >= start - 1 && at <= start + length + 1)) return;
    context.save();
    context.strokeStyle = colour(`--${line.colour ?? (scale === 'x' ? 'text' : 'danger')}`)();
    context.fillStyle = context.strokeStyle;
    context.lineWidth = 1.25 * ratio;
    context.setLineDash(scale === 'y' ? [6 * ratio, 4 * ratio] : []);
    context.beginPath();
    context.moveTo(scale === 'x' ? at : box.left, scale === 'x' ? box.top : at);
    context.lineTo(
      scale === 'x' ? at : box.left + box.width,
      scale === 'x' ? box.top + box.height : at,
    );
    context.stroke();

    // A label lies on the side of its line that has the room.
    const gap = 4 * ratio;
    const toLeft = scale === 'y' || at > start + length / 2;
    const x = scale === 'x' ? at : box.left + box.width;
    const above = scale === 'y' && at > start + 2 * fontSize * ratio;
    context.font = `600 ${font(ratio)}`;
    context.textAlign = toLeft ? 'right' : 'left';
    context.textBaseline = above ? 'bottom' : 'top';
    const y = (scale === 'x' ? box.top : at) + (above ? -gap : gap);
    const labelX = x + (toLeft ? -gap : gap);
    // A rim of the background keeps it legible where a curve runs through it.
    context.strokeStyle = colour('--panel')();
    context.lineWidth = 3 * ratio;
    context.lineJoin = 'round';
    context.setLineDash([]);
    context.strokeText(line.label ?? '', labelX, y);
    context.fillText(line.label ?? '', labelX, y);
    context.restore();
  };

  return {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [fontSize / 2, fontSize, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: { x: { time: false }, y: { range: (_, least, most) => range(content(), least, most) } },
    axes: [
      { ...axis, size: 2 * fontSize, space: 4 * fontSize },
      { ...axis, size: 4 * fontSize, space: 2.5 * fontSize },
    ],
    series: [
      {},
      ...content().series.map((series, index) => {
        const stroke = colour(seriesColour(series, index));
        const points = { show: series.dots ?? false, size: 5, fill: stroke };
        return { stroke, width: 2, dash: series.dashed ? [6, 4] : [], points };
      }),
    ],
    hooks: {
      draw: [
        (chart) => {
          for (const limit of content().limits ?? []) drawLine(chart, limit, 'y');
          for (const marker of content().markers ?? []) drawLine(chart, marker, 'x');
        },
      ],
    },
  };
}

/** The extremes are null if there are no values. */
function range(content: PlotContent, least: number | null, most: number | null): [number, number] {
  const shown = [least, most, content.fromZero ? 0 : null]
    .concat((content.limits ?? []).map(({ value }) => value))
    .filter((value): value is number => Number.isFinite(value));
  if (shown.length === 0) return [0, 1];
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const margin = 0.08 * (high - low) || 1;
  return [content.fromZero && low === 0 ? 0 : low - margin, high + margin];
}
