import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { EXAMPLES } from './examples.js';

export function ExampleCards(): ReactNode {
  return (
    <section className="stack">
      <div>
        <h2>Or try an example</h2>
        <p className="muted">The people in them are made up.</p>
      </div>
      <div className="tiles">
        {EXAMPLES.map(({ id, description, input }) => (
          <Link key={id} className="card example" to={`/import?example=${id}`}>
            <strong>{input.name}</strong>
            <span className="muted">{description}</span>
          </Link>
        ))}
      </div>
    </section>
  );
}
