import { authorization } from './client.js';

/** The value of one series of /metrics, named with its labels as it is printed. */
export async function metric(url: string, series: string, token?: string): Promise<number> {
  const response = await fetch(`${url}/metrics`, { headers: authorization(token) });
  const line = (await response.text()).split('\n').find((text) => text.startsWith(`${series} `));
  return Number(line?.slice(series.length));
}
