export const HTTP_ENDPOINT = `${location.origin}/graphql`;
export const SOCKET_ENDPOINT = HTTP_ENDPOINT.replace(/^http/, 'ws');
