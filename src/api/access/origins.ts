import type { IncomingHttpHeaders } from 'node:http';
import { ServiceError } from '../../service/errors.js';
import { isLoopback } from './loopback.js';

export const ANY_ORIGIN = '*';

export interface OriginPolicy {
  allowedOrigins: string[];
  /** Without tokens, nothing but this check stands between a web page and the data. */
  usesTokens: boolean;
}

/** Refuses a request, or a WebSocket upgrade, that a page of another site may have caused. */
export function assertWelcome(headers: IncomingHttpHeaders, policy: OriginPolicy): void {
  if (!policy.usesTokens) {
    // A page can point its own host name at 127.0.0.1, and would then count as our own origin.
    const host = parseHost('http:', headers.host);
    if (!host || !isLoopback(host.hostname)) {
      throw new ServiceError(
        'FORBIDDEN',
        'Without a token this server answers only as localhost. ' +
          'Set POPMATCH_ADMIN_TOKEN to serve under another host name.',
      );
    }
  }

  const { origin } = headers;
  const isWelcome =
    origin === undefined
      ? !isEmbeddedElsewhere(headers)
      : isAllowed(origin, policy) || isOwn(origin, headers, policy);
  if (!isWelcome) {
    throw new ServiceError(
      'FORBIDDEN',
      'Pages of this origin may not use this server. See POPMATCH_ALLOWED_ORIGINS.',
    );
  }
}

export function isAllowed(origin: string, { allowedOrigins }: OriginPolicy): boolean {
  return allowedOrigins.includes(origin) || allowedOrigins.includes(ANY_ORIGIN);
}

function isOwn(origin: string, headers: IncomingHttpHeaders, policy: OriginPolicy): boolean {
  if (!URL.canParse(origin)) return false;
  const page = new URL(origin);
  const host = parseHost(page.protocol, headers.host);
  if (page.host === host?.host) return true;
  if (!policy.usesTokens) return isLoopback(page.hostname) && page.port === host?.port;

  // A proxy may have replaced Host, so also trust the two headers below, which no page can forge.
  const forwarded = parseHost(page.protocol, headers['x-forwarded-host']?.toString().split(',')[0]);
  return page.host === forwarded?.host || headers['sec-fetch-site'] === 'same-origin';
}

/** Images, scripts and frames are fetched without an Origin header. Following a link is fine. */
function isEmbeddedElsewhere(headers: IncomingHttpHeaders): boolean {
  const site = headers['sec-fetch-site'];
  const fromElsewhere = site === 'cross-site' || site === 'same-site';
  return fromElsewhere && headers['sec-fetch-dest'] !== 'document';
}

function parseHost(protocol: string, host: string | undefined): URL | null {
  const url = `${protocol}//${host}`;
  return host && /^[\w.:[\]-]+$/.test(host) && URL.canParse(url) ? new URL(url) : null;
}
