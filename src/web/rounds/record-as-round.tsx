import { useApolloClient, useQuery } from '@apollo/client/react';
import { Stamp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { graphql } from '../generated/index.js';
import { DialogButton } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/fields.js';
import { ADD_ROUND, CREATE_SERIES, DECIDE_ROUND } from './operations.js';

const SERIES_NAMES = graphql(`
  query SeriesNames {
    allSeries(first: 1000) {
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

  async function createSeries(name: string): Promise<string> {
    const { data } = await client.mutate({ mutation: CREATE_SERIES, variables: { name } });
    return data!.createSeries.id;
  }

  async function record(field: (name: string) => string): Promise<void> {
    const seriesId = field('series') || (await createSeries(field('seriesName')));
    const { data } = await client.mutate({
      mutation: ADD_ROUND,
      variables: { seriesId, instanceId: instance.id, name: field('roundName') },
    });
    await client.mutate({
      mutation: DECIDE_ROUND,
      variables: { roundId: data!.addRound.id, matchingId },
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
        hint="A series is an allocation that you run again and again."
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
