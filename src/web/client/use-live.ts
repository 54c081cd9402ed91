import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { useApolloClient, useReactiveVar } from '@apollo/client/react';
import { useEffect, useEffectEvent, useState } from 'react';
import { socketConnected } from './socket.js';

const RESUBSCRIBE_AFTER_MS = 2_000;

interface LiveOptions<Data, Variables> {
  /** Read afresh each time the subscription is opened. */
  variables: Variables;
  onEvent: (data: Data) => void;
  /** Events may have been missed, or the subject may be gone: look again. */
  onGap?: () => void;
}

/**
 * Keeps a subscription open while the component is mounted, and tells whether it is working.
 * The socket mends lost connections; this also reopens a subscription that the server ended.
 */
export function useLive<Data, Variables extends OperationVariables>(
  query: TypedDocumentNode<Data, Variables>,
  options: LiveOptions<Data, Variables>,
): boolean {
  const client = useApolloClient();
  const connected = useReactiveVar(socketConnected);
  const [ended, setEnded] = useState(false);
  const onEvent = useEffectEvent(options.onEvent);
  const onGap = useEffectEvent(() => options.onGap?.());
  const subscribe = useEffectEvent(() =>
    client.subscribe({ query, variables: options.variables, fetchPolicy: 'no-cache' }),
  );

  useEffect(() => {
    if (ended) {
      const timer = setTimeout(() => setEnded(false), RESUBSCRIBE_AFTER_MS);
      return () => clearTimeout(timer);
    }
    const subscription = subscribe().subscribe({
      next: ({ data }) => {
        if (data) onEvent(data);
      },
      complete: () => setEnded(true),
    });
    return () => subscription.unsubscribe();
  }, [ended]);

  useEffect(() => {
    if (connected) onGap();
  }, [connected, ended]);

  return connected && !ended;
}
