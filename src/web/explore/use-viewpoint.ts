import { useState } from 'react';
import type { ExplorationQueryVariables } from '../generated/graphql.js';
import { usePaging, type Paging } from '../ui/pager.js';
import { useDebounced } from '../ui/use-debounced.js';

/** Which part of the switching graph is in view: one component, or one applicant's switches. */
export interface Viewpoint {
  components: Paging;
  switches: Paging;
  applicant: string;
  setApplicant: (name: string) => void;
  variables: Omit<ExplorationQueryVariables, 'id'>;
}

export function useViewpoint(): Viewpoint {
  const [applicant, setApplicant] = useState('');
  const settled = useDebounced(applicant);
  const components = usePaging(1);
  const switches = usePaging(5, JSON.stringify([settled, components.offset]));
  return {
    components,
    switches,
    applicant,
    setApplicant,
    variables: {
      // A cursor is valid for one matching only, so an offset keeps the place from step to step.
      skipComponents: components.offset,
      skipSwitches: switches.offset,
      switches: switches.variables.first,
      applicant: settled,
      byApplicant: settled !== '',
    },
  };
}
