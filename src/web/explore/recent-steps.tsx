import { useState, type ReactNode } from 'react';
import { useLive } from '../client/use-live.js';
import { ProfileChange } from '../charts/profile-change.js';
import type { SwitchAppliedSubscription } from '../generated/graphql.js';
import { Card } from '../ui/card.js';
import { SWITCH_APPLIED } from './operations.js';
import { whoMoves } from './who-moves.js';

const STEPS_KEPT = 8;

type Step = SwitchAppliedSubscription['switchApplied'];

/** The latest steps, newest first. The subscription replays the stored ones, then goes on live. */
export function useRecentSteps(
  id: string,
  stepInView: number,
  onStale: () => void,
): { steps: Step[]; live: boolean } {
  const [steps, setSteps] = useState<Step[]>([]);
  const live = useLive(SWITCH_APPLIED, {
    variables: { id, afterStep: Math.max(0, stepInView - STEPS_KEPT) },
    onGap: onStale,
    onEvent: ({ switchApplied: step }) => {
      // A reconnect replays steps that are here already.
      setSteps((known) =>
        step.number > (known[0]?.number ?? 0) ? [step, ...known].slice(0, STEPS_KEPT) : known,
      );
      if (step.number > stepInView) onStale();
    },
  });
  return { steps, live };
}

export function RecentSteps({ steps }: { steps: Step[] }): ReactNode {
  return (
    <Card title="Latest steps" detail="Everyone who has this page open sees them as they happen.">
      {steps.length === 0 && <p className="muted">Each switch that is applied will show here.</p>}
      <ol className="step-log">
        {steps.map((step) => (
          <li key={step.number}>
            <span className="number">{step.number}</span>
            <span>
              {step.undoes === null ? 'Moved' : `Undid step ${step.undoes}, moving back`}{' '}
              {whoMoves(step.switch.moves)}
              <ProfileChange change={step.switch.profileChange} />
            </span>
          </li>
        ))}
      </ol>
    </Card>
  );
}
