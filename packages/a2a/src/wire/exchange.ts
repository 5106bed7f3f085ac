import { VersionNotSupportedError } from '@a2a-js/sdk/errors';
import type { JsonObject } from '@apcore/core';
import { isRecord, portableJson } from '@apcore/core/kit';
import { type Exchange, HttpError } from '@apcore/http';

export function versionOf(exchange: Exchange): string | undefined {
  return String(exchange.headers['a2a-version'] ?? exchange.query.get('A2A-Version') ?? '') || undefined;
}

/** The error for a request that names a version other than these. Patch numbers do not count. */
export function versionError(exchange: Exchange, supported: readonly string[]): VersionNotSupportedError | undefined {
  const version = versionOf(exchange);
  if (version === undefined || supported.includes(version.split('.', 2).join('.'))) return undefined;
  return new VersionNotSupportedError(`This endpoint speaks A2A ${supported.join(' and ')}.`);
}

/** A page on another site can post other content types without a preflight, so they are refused. */
export function jsonBody(exchange: Exchange): Promise<unknown> {
  if (/^application\/(a2a\+)?json\s*(;|$)/i.test(exchange.headers['content-type'] ?? '')) return exchange.json();
  throw new HttpError(415, 'unsupported_media_type', 'Content-Type must be application/json or application/a2a+json.');
}

/** Puts back the lists that a card must have, which the SDK leaves out when they are empty. */
export function completeCard(json: unknown): JsonObject {
  const card = isRecord(json) ? json : {};
  const skills: JsonObject[] = Array.isArray(card.skills) ? card.skills : [];
  return { ...card, skills: skills.map((skill) => ({ ...skill, tags: skill.tags ?? [] })) };
}

/** JSON that every client can read. */
export const wireText = (value: unknown): string => portableJson(JSON.stringify(value) ?? 'null');
