const LOOPBACK_V4 = /^(?:::ffff:)?127(?:\.\d{1,3}){3}$/;
const AUTHORITY = /^([a-z0-9_](?:[a-z0-9_.-]*)|\[[0-9a-f:.]+\])(?::(\d{1,5}))?$/;

/** Whether an address or a host name can only mean this machine. */
export function isLoopback(host: string): boolean {
  if (host === '127.0.0.1' || host === 'localhost' || host === '::1' || host === '[::1]') return true;
  return LOOPBACK_V4.test(host) || host.endsWith('.localhost');
}

/** The lower-case host of a well-formed `host[:port]`. */
export function hostnameOf(authority: string): string | undefined {
  const parts = AUTHORITY.exec(authority.toLowerCase());
  return parts && Number(parts[2] ?? 0) <= 65_535 && URL.canParse(`http://${authority}`) ? parts[1] : undefined;
}

/** An IP address or a name without dots: one that a stranger cannot point here through public DNS. */
export function isUnregistrable(hostname: string): boolean {
  return hostname[0] === '[' || !hostname.includes('.') || /^\d+(?:\.\d+){3}$/.test(hostname);
}
