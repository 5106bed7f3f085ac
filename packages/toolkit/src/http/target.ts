import { bindingFactory } from '@apcore/core/kit';
import { asRecord } from '../json/records.js';
import { httpOperation } from './operation.js';
import { readSettings } from './settings.js';

/** The target of a binding that makes an HTTP request, as its `metadata.http` describes. */
export const http = bindingFactory((entry) =>
  httpOperation(readSettings(asRecord(entry.metadata).http, entry.module_id), {
    input: asRecord(entry.input_schema),
    output: asRecord(entry.output_schema),
    readonly: entry.annotations?.readonly !== false,
  }),
);
