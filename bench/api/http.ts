import { Agent, request } from 'node:http';

// node:http rather than fetch: the client shares the machine, and must take little of it.
const agent = new Agent({ keepAlive: true });

/** POSTs JSON, or GETs without a body. Throws unless the answer is a success. */
export function send(url: string, body?: Buffer): Promise<string> {
  const headers = body && { 'content-type': 'application/json', 'content-length': body.length };
  return new Promise((resolve, reject) => {
    const sending = request(url, { agent, headers, method: body ? 'POST' : 'GET' }, (response) => {
      let text = '';
      response.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
      response.on('end', () => {
        if (response.statusCode === 200 && !text.includes('"errors":')) resolve(text);
        else reject(new Error(`${url} answered ${response.statusCode}: ${text}`));
      });
    });
    sending.on('error', reject).end(body);
  });
}

export function bodyOf(query: string, variables?: Record<string, unknown>): Buffer {
  return Buffer.from(JSON.stringify({ query, variables }));
}
