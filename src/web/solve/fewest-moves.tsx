import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useInstance } from '../instance/instance-page.js';
import { SAVED_LABELS } from '../matching/saved-labels.js';
import { Button } from '../ui/button.js';
import { Card } from '../ui/card.js';
import { ErrorNotice } from '../ui/notice.js';
import { useAction } from '../ui/use-action.js';
import { newestOnly } from '../ui/words.js';
import { CRITERIA } from './criteria.js';
import { solveForBest } from './solve-query.js';

/** For a revision: stay as close as possible to an allocation that was saved before it. */
export function FewestMoves({ parentId }: { parentId: string }): ReactNode {
  const { id } = useInstance();
  const navigate = useNavigate();
  const { data, client } = useQuery(SAVED_LABELS, { variables: { id: parentId } });
  const solve = useAction(async (baseline: string) => {
    const closest = await solveForBest(client, { id, criterion: 'FEWEST_MOVES', baseline });
    await navigate(`/compare?from=${baseline}&to=${closest}`);
  });

  const listed = data?.instance?.savedMatchings;
  const saved = listed?.nodes ?? [];
  if (saved.length === 0) return null;
  return (
    <Card title="Already announced an allocation?" detail={CRITERIA.FEWEST_MOVES.sentence}>
      <div className="row">
        {saved.map(({ id, label, matching }) => (
          <Button key={id} pending={solve.pending} onClick={() => solve.run(matching.id)}>
            Stay close to “{label}”
          </Button>
        ))}
      </div>
      {newestOnly(listed) && <p className="muted">{newestOnly(listed)}</p>}
      <ErrorNotice error={solve.error} />
    </Card>
  );
}
