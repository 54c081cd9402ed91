import { useId, type ReactNode } from 'react';

interface CardProps {
  title: string;
  detail?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Card({ title, detail, actions, children }: CardProps): ReactNode {
  const titleId = useId();
  return (
    <section className="card stack" aria-labelledby={titleId}>
      <div className="spread">
        <div>
          <h2 id={titleId}>{title}</h2>
          {detail && <p className="muted">{detail}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
