export { metricsOf } from './metrics.js';
