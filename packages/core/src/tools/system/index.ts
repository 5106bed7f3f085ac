export { registerSysModules, type SystemServices } from './register.js';
