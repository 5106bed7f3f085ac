export { type DisplayOverlays, DisplayResolver } from './display-resolver.js';
