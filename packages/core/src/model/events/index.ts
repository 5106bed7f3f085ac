export { EventEmitter, type EventEmitterOptions } from './emitter.js';
export { createSubscriber, registerSubscriberType, type SubscriberFactory } from './factory.js';
export { A2ASubscriber, type RemoteSubscriberOptions, WebhookSubscriber } from './remote.js';
export type { ApCoreEvent, DeliveryPolicy, EventSeverity, EventSubscriber } from './types.js';
