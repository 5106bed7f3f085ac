export { taskToJSON } from './info.js';
