export { sendHttp } from './client.js';
export { HttpFailure } from './failure.js';
export { fetchHttp } from './fetch.js';
export type { HttpOptions, HttpRequest, HttpResponse } from './types.js';
