export { type LoginOptions, loginUpstream, logoutUpstream } from './login.js';
