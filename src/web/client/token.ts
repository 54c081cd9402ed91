import { makeVar } from '@apollo/client';

const STORAGE_KEY = 'popmatch.token';

/** Whether the server is waiting for a token, and whether it has turned one down already. */
export const tokenRequest = makeVar<'missing' | 'refused' | null>(null);

/** The value of the Authorization header, or null while there is no token. */
export function authorization(): string | null {
  const token = sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY);
  return token === null ? null : `Bearer ${token}`;
}

export function forgetToken(): void {
  sessionStorage.removeItem(STORAGE_KEY);
  localStorage.removeItem(STORAGE_KEY);
}

export function supplyToken(token: string, remember: boolean): void {
  forgetToken();
  (remember ? localStorage : sessionStorage).setItem(STORAGE_KEY, token);
  tokenRequest(null);
}

function askForToken(): Promise<unknown> {
  if (tokenRequest() === null) tokenRequest(authorization() === null ? 'missing' : 'refused');
  return new Promise((resolve) => tokenRequest.onNextChange(resolve));
}

/** `fetch` with the token. A refused request waits for the user to give one, then goes again. */
export async function authorizedFetch(
  url: RequestInfo | URL,
  init?: RequestInit,
): Promise<Response> {
  for (;;) {
    const sent = authorization();
    const headers = new Headers(init?.headers);
    if (sent !== null) headers.set('authorization', sent);
    const response = await fetch(url, { ...init, headers });
    if (response.status !== 401) return response;
    if (authorization() === sent) await askForToken();
  }
}
