export { type EngineInfo, getEngineInfo } from './select.js';
