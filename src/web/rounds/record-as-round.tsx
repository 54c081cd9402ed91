import { useApolloClient, useQuery } from '@apollo/client/react';
import { Stamp } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { graphql } from '../generated/index.js';
import { DialogButton } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/fields.js';
import { newestOnly } from '../ui/words.js';
import { ADD_ROUND, CREATE_SERIES, DECIDE_ROUND } from './operations.js';

const SERIES_NAMES = graphql(`
  query SeriesNames {
    allSeries(first: 1000) {
      totalCount
      nodes {
        id
        name
      }
    }
  }
`);

interface RecordAsRoundProps {
  matchingId: string;
  instance: { id: string; name: string };
}

/** Adds a round, in a new series if need be, and decides it with this matching. */
export function RecordAsRound({ matchingId, instance }: RecordAsRoundProps): ReactNode {
  const client = useApolloClient();
  const navigate = useNavigate();

  // What an attempt made before it failed, so that the next one goes on from there.
  const made = useRef(new Map<string, string>());

  async function makeOnce(what: string[], make: () => Promise<string>): Promise<string> {
    const key = JSON.stringify(what);
    const id = made.current.get(key) ?? (await make());
    made.current.set(key, id);
    return id;
  }

  function createSeries(name: string): Promise<string> {
    return makeOnce(['series', name], async () => {
      const { data } = await client.mutate({ mutation: CREATE_SERIES, variables: { name } });
      return data!.createSeries.id;
    });
  }

  function addRound(seriesId: string, name: string): Promise<string> {
    return makeOnce(['round', seriesId, name], async () => {
      const variables = { seriesId, instanceId: instance.id, name };
      const { data } = await client.mutate({ mutation: ADD_ROUND, variables });
      return data!.addRound.id;
    });
  }

  async function record(field: (name: string) => string): Promise<void> {
    const seriesId = field('series') || (await createSeries(field('seriesName')));
    const roundId = await addRound(seriesId, field('roundName'));
    await client.mutate({
      mutation: DECIDE_ROUND,
      variables: { roundId, matchingId, expectedDecisions: 0 },
    });
    await navigate(`/series/${seriesId}`);
  }

  return (
    <DialogButton
      label="Record as a decided round"
      icon={Stamp}
      title="Record as a decided round"
      submitLabel="Record"
      onSubmit={record}
    >
      <SeriesFields />
      <TextField label="Name of the round" name="roundName" required defaultValue={instance.name} />
    </DialogButton>
  );
}

function SeriesFields(): ReactNode {
  const { data } = useQuery(SERIES_NAMES);
  const [seriesId, setSeriesId] = useState('');
  return (
    <>
      <SelectField
        label="Series"
        name="series"
        hint={
          newestOnly(data?.allSeries) ?? 'A series is an allocation that you run again and again.'
        }
        value={seriesId}
        onChange={({ target }) => setSeriesId(target.value)}
      >
        <option value="">A new series</option>
        {data?.allSeries.nodes.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </SelectField>
      {seriesId === '' && <TextField label="Name of the series" name="seriesName" required />}
    </>
  );
}
