import { LoaderCircle, SearchX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { refresh } from '../client/refresh.js';
import { ErrorNotice } from './notice.js';
import { PageHeader } from './page-header.js';

export function Loading({ label = 'Loading…' }: { label?: string }): ReactNode {
  return (
    <p className="loading" role="status">
      <LoaderCircle className="spin" />
      {label}
    </p>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
}

export function Empty({ icon: Icon, title, children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function NotFound({ what }: { what: string }): ReactNode {
  return (
    <>
      <PageHeader title="Not found" />
      <Empty icon={SearchX} title={`There is no such ${what}`}>
        <p>It may have been deleted, or the link may be incomplete.</p>
        <Link className="button plain" to="/">
          Go to your data sets
        </Link>
      </Empty>
    </>
  );
}

interface LoadedProps<Data> {
  query: {
    data: Data | undefined;
    previousData?: NoInfer<Data>;
    error?: unknown;
    refetch: () => Promise<unknown>;
  };
  label?: string;
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. The last answer stays up while the next one is fetched. */
export function Loaded<Data>({ query, label, children }: LoadedProps<Data>): ReactNode {
  const data = query.data ?? query.previousData;
  return (
    <>
      <ErrorNotice
        error={query.error}
        title="This could not be loaded"
        onRetry={() => refresh(query)}
      />
      {data !== undefined ? children(data) : !query.error && <Loading label={label} />}
    </>
  );
}
