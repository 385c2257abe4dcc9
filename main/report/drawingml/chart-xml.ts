// The chart part of ECMA-376. Excel refuses a workbook whose elements are out of the schema's order, so every call
// below lists its children in that order.
import { escapeXml } from '#app/text/xml.ts';
import type { CellRange, Chart, ChartAxis, ChartSeries } from './chart.ts';
import { element, namespaces, setting, XML_DECLARATION } from './xml.ts';

const INK = '3D4450';
const GRID = 'E0E3E9';
const AXIS_LINE = 'A3ABB8';
const EMU_PER_POINT = 12_700;
const AXIS_IDS = { x: 1, y: 2, hiddenX: 3, right: 4 };
const NO_LINE = '<a:ln><a:noFill/></a:ln>';

const fill = (colour: string): string => `<a:solidFill><a:srgbClr val="${colour}"/></a:solidFill>`;
const shape = (...content: string[]): string => element('c:spPr', ...content);

function stroke(colour: string, points = 0.75, dashed = false): string {
  return element(
    `a:ln w="${points * EMU_PER_POINT}"`,
    fill(colour),
    dashed && '<a:prstDash val="dash"/>',
    '<a:round/>',
  );
}

function font(tag: 'a:defRPr' | 'a:rPr', points: number, bold = false): string {
  return element(`${tag} sz="${points * 100}" b="${Number(bold)}"`, fill(INK));
}

function richText(text: string, points: number, { bold = false, upright = false } = {}): string {
  const body = upright ? '<a:bodyPr rot="-5400000" vert="horz"/>' : '<a:bodyPr/>';
  const run = element('a:r', font('a:rPr', points, bold), element('a:t', escapeXml(text)));
  return element(
    'c:tx',
    element('c:rich', body, element('a:p', element('a:pPr', font('a:defRPr', points, bold)), run)),
  );
}

const title = (text: string): string => element('c:title', text, setting('overlay', 0));
const smallText = element('c:txPr', '<a:bodyPr/>', element('a:p', element('a:pPr', font('a:defRPr', 8))));

function reference({ address, values }: CellRange<number | string | null>): string {
  const points = values.map((value, index) =>
    value === null ? '' : element(`c:pt idx="${index}"`, element('c:v', escapeXml(String(value)))),
  );
  const kind = values.some((value) => typeof value === 'string') ? 'str' : 'num';
  const cache = element(`c:${kind}Cache`, setting('ptCount', values.length), points.join(''));
  return element(`c:${kind}Ref`, element('c:f', escapeXml(address)), cache);
}

function dataLabels({ position, texts }: NonNullable<ChartSeries['labels']>): string {
  const showing = (value: boolean): string =>
    ['LegendKey', 'Val', 'CatName', 'SerName', 'Percent', 'BubbleSize']
      .map((part) => setting(`show${part}`, Number(value && part === 'Val')))
      .join('');
  const labels = texts.map((text, index) =>
    element('c:dLbl', setting('idx', index), richText(text, 8), setting('dLblPos', position), showing(true)),
  );
  return element('c:dLbls', ...labels, showing(false));
}

function lineAndMarker({ style, colour, y }: ChartSeries): string {
  const hasLine = !['points', 'hollow-points', 'tick-labels'].includes(style);
  const width = style === 'grid' || y.values.length > 600 ? 0.75 : 1.5;
  const line = hasLine ? stroke(style === 'grid' ? GRID : colour, width, style === 'dashed') : NO_LINE;
  const marker = style.endsWith('points')
    ? [
        setting('symbol', style === 'hollow-points' ? 'diamond' : 'circle'),
        setting('size', y.values.length > 100 || style === 'line-points' ? 3 : 5),
        shape(style === 'hollow-points' ? '<a:noFill/>' : fill(colour), stroke(colour)),
      ]
    : [setting('symbol', 'none')];
  return shape(line) + element('c:marker', ...marker);
}

function seriesXml(series: ChartSeries, index: number, categories: boolean): string {
  const isBar = series.style === 'bars';
  return element(
    'c:ser',
    setting('idx', index),
    setting('order', index),
    element('c:tx', reference(series.name)),
    isBar ? shape(fill(series.colour), NO_LINE) + setting('invertIfNegative', 0) : lineAndMarker(series),
    series.labels && dataLabels(series.labels),
    element(categories ? 'c:cat' : 'c:xVal', reference(series.x)),
    element(categories ? 'c:val' : 'c:yVal', reference(series.y)),
    !isBar && setting('smooth', 0),
  );
}

/** The series of one type on one pair of axes. */
function group(chart: Chart, bars: boolean, right: boolean): string {
  const members = chart.series.flatMap((series, index) =>
    (series.style === 'bars') === bars && series.right === right ? seriesXml(series, index, chart.categories) : [],
  );
  if (members.length === 0) return '';
  const body = setting('varyColors', 0) + members.join('');
  const axes = (right ? [AXIS_IDS.hiddenX, AXIS_IDS.right] : [AXIS_IDS.x, AXIS_IDS.y]).map((id) => setting('axId', id));
  if (bars)
    return element(
      'c:barChart',
      setting('barDir', 'col'),
      setting('grouping', 'clustered'),
      body,
      setting('gapWidth', 60),
      ...axes,
    );
  if (chart.categories)
    return element('c:lineChart', setting('grouping', 'standard'), body, setting('marker', 1), ...axes);
  return element('c:scatterChart', setting('scatterStyle', 'lineMarker'), body, ...axes);
}

function axisXml(chart: Chart, place: keyof typeof AXIS_IDS, axis: ChartAxis): string {
  const across = place === 'x' || place === 'hiddenX';
  const crossing = ({ x: 'y', y: 'x', hiddenX: 'right', right: 'hiddenX' } as const)[place];
  const isCategory = across && chart.categories;
  // Bars rise from zero, or on a logarithmic scale from its foot.
  const crosses = chart.categories && !(across && chart.y.log) ? 'autoZero' : 'min';
  return element(
    isCategory ? 'c:catAx' : 'c:valAx',
    setting('axId', AXIS_IDS[place]),
    element(
      'c:scaling',
      axis.log && setting('logBase', 10),
      setting('orientation', 'minMax'),
      axis.max !== undefined && setting('max', axis.max),
      axis.min !== undefined && setting('min', axis.min),
    ),
    setting('delete', Number(place === 'hiddenX')),
    setting('axPos', across ? 'b' : place === 'y' ? 'l' : 'r'),
    axis.gridlines && (place === 'x' || place === 'y') && element('c:majorGridlines', shape(stroke(GRID))),
    place !== 'hiddenX' && !chart.isStrip && title(richText(axis.title, 9, { upright: !across })),
    `<c:numFmt formatCode="${escapeXml(axis.format)}" sourceLinked="0"/>`,
    setting('majorTickMark', 'none'),
    setting('minorTickMark', 'none'),
    setting('tickLblPos', place === 'right' ? 'high' : 'low'),
    shape(stroke(AXIS_LINE)),
    smallText,
    setting('crossAx', AXIS_IDS[crossing]),
    setting('crosses', place === 'right' ? 'max' : crosses),
    !isCategory && setting('crossBetween', chart.categories ? 'between' : 'midCat'),
    axis.step !== undefined && setting('majorUnit', axis.step),
  );
}

function legend({ series }: Chart): string {
  if (series.filter(({ listed }) => listed).length < 2) return '';
  const hidden = series.map(
    ({ listed }, index) => !listed && element('c:legendEntry', setting('idx', index), setting('delete', 1)),
  );
  return element('c:legend', setting('legendPos', 'b'), ...hidden, setting('overlay', 0), smallText);
}

const STRIP_LAYOUT = element(
  'c:layout',
  element(
    'c:manualLayout',
    ...Object.entries({ layoutTarget: 'inner', xMode: 'edge', yMode: 'edge', x: 0.08, y: 0.22, w: 0.89, h: 0.6 }).map(
      ([name, value]) => setting(name, value),
    ),
  ),
);

export function chartXml(chart: Chart): string {
  const plotArea = element(
    'c:plotArea',
    chart.isStrip ? STRIP_LAYOUT : '<c:layout/>',
    ...[false, true].flatMap((right) => [group(chart, true, right), group(chart, false, right)]),
    axisXml(chart, 'x', chart.x),
    axisXml(chart, 'y', chart.y),
    chart.right && axisXml(chart, 'hiddenX', chart.x) + axisXml(chart, 'right', chart.right),
    shape('<a:noFill/>', NO_LINE),
  );
  return (
    XML_DECLARATION +
    element(
      `c:chartSpace xmlns:c="${namespaces.chart}" xmlns:a="${namespaces.main}"`,
      setting('roundedCorners', 0),
      element(
        'c:chart',
        chart.isStrip
          ? title(richText(`${chart.title}: ${chart.y.title} against ${chart.x.title.toLowerCase()}`, 8))
          : title(richText(chart.title, 10, { bold: true })),
        setting('autoTitleDeleted', 0),
        plotArea,
        legend(chart),
        setting('plotVisOnly', 1),
        setting('dispBlanksAs', 'gap'),
      ),
      shape(fill('FFFFFF'), stroke(GRID)),
    )
  );
}
