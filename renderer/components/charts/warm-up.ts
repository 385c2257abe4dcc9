import { range } from 'd3-array';
import type { Plot } from '#app/presentation/plot.ts';
import { siUnits } from '#app/units/display-units.ts';
import { Chart } from './chart-library.ts';
import { plotConfiguration } from './plot-configuration.ts';

let isWarm = false;

/** The first chart takes three times as long as a later one. So one is drawn out of sight, while the window is idle. */
export function warmUpCharts(): void {
  // Safari has no idle callback.
  if (isWarm || !('requestIdleCallback' in window)) return;
  isWarm = true;
  requestIdleCallback(() => {
    const [line, bars] = [range(1000), range(10)];
    const plot: Plot = {
      title: '',
      x: { title: 'Time', kind: 'time' },
      y: { title: 'Stress', kind: 'stress' },
      series: [
        { name: 'Line', x: line, y: line },
        { name: 'Bars', x: bars, y: bars, style: 'bars' },
      ],
      guides: [{ axis: 'x', value: 1, label: 'Guide' }],
    };
    const { options, ...content } = plotConfiguration(plot, siUnits, 'light');
    new Chart(document.createElement('canvas'), { ...content, options: { ...options, responsive: false } }).destroy();
  });
}
