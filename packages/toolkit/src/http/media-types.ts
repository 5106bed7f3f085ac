export type MediaKind = 'json' | 'form' | 'multipart' | 'text' | 'binary';

export const essenceOf = (mediaType: string): string => (mediaType.split(';')[0] ?? '').trim().toLowerCase();

export function mediaKind(mediaType: string): MediaKind {
  const essence = essenceOf(mediaType);
  if (/[/+]json$/.test(essence)) return 'json';
  if (essence === 'application/x-www-form-urlencoded') return 'form';
  if (essence.startsWith('multipart/')) return 'multipart';
  return /^text\/|[/+-](xml|yaml|javascript|ndjson|jsonl|graphql|sql|jwt)$/.test(essence) ? 'text' : 'binary';
}
