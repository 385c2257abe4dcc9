import {
  BarController,
  BarElement,
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from 'chart.js';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';
import annotation from 'chartjs-plugin-annotation';
import zoom from 'chartjs-plugin-zoom';

Chart.register(
  [ScatterController, BarController, MatrixController],
  [LineElement, PointElement, BarElement, MatrixElement],
  [LinearScale, LogarithmicScale],
  [Legend, Tooltip, annotation, zoom],
);
Chart.defaults.font.family = 'Pretendard, system-ui, sans-serif';
Chart.defaults.font.size = 11.5;
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.interaction.mode = 'nearest';
// A scatter chart would list every point under the pointer, which on a dense trace hides the trace.
Chart.overrides.scatter.interaction.mode = 'nearest';

export { Chart };
