import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface PageHeaderProps {
  title: string;
  back?: { to: string; label: string };
  detail?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, back, detail, children }: PageHeaderProps): ReactNode {
  return (
    <header className="spread page-header">
      <title>{`${title} · popmatch`}</title>
      <div className="stack tight">
        {back && (
          <Link className="back" to={back.to}>
            <ChevronLeft />
            {back.label}
          </Link>
        )}
        <h1>{title}</h1>
        {detail && <div className="row muted">{detail}</div>}
      </div>
      {children && <div className="row">{children}</div>}
    </header>
  );
}
