import { useApolloClient } from '@apollo/client/react';
import { useEffect, useState } from 'react';
import { failureOf } from '../client/failure.js';
import type { ImportInput, PreviewImportMutation } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { isSet, settingAtFault, type Offers, type Setting } from './settings.js';

const PREVIEW_IMPORT = graphql(`
  mutation PreviewImport($input: ImportInput!) {
    importInstance(input: $input) {
      layout
      applicantCount
      postCount
      sheets
      columns
      applicantColumn
      preferenceColumns
      warnings {
        message
        row
      }
      preview {
        name
        preferences
      }
      posts(first: 2000) {
        name
        capacity
        group
      }
      groups {
        name
        capacity
      }
    }
  }
`);

export type Reading = PreviewImportMutation['importInstance'];

interface Preview {
  /** The input that was last answered. Until it is the present one, the rest is out of date. */
  answered: ImportInput | null;
  reading: Reading | null;
  error: unknown;
  offers: Offers;
  /** The settings that the server could not do without, answered by now or not. */
  asked: Setting[];
}

/** Makes a dry run of the import whenever its input changes. */
export function usePreview(input: ImportInput): Preview {
  const client = useApolloClient();
  const [preview, setPreview] = useState<Preview>({
    answered: null,
    reading: null,
    error: null,
    offers: {},
    asked: [],
  });

  useEffect(() => {
    let current = true;
    function settle(reading: Reading | null, error: unknown): void {
      if (!current) return;
      const missing = settingsAtFault(error).filter((setting) => !isSet(input, setting));
      setPreview(({ offers, asked }) => ({
        answered: input,
        reading,
        error,
        offers: { ...offers, ...(reading ? offersIn(reading, offers) : offersAfter(error)) },
        asked: [...new Set([...asked, ...missing])],
      }));
    }
    client
      .mutate({
        mutation: PREVIEW_IMPORT,
        variables: { input: { ...input, dryRun: true } },
        fetchPolicy: 'no-cache',
      })
      .then(
        ({ data }) => settle(data!.importInstance, null),
        (error: unknown) => settle(null, error),
      );
    return () => {
      current = false;
    };
  }, [client, input]);

  return preview;
}

function offersIn({ sheets, columns }: Reading, before: Offers): Offers {
  // Keep the order of the boxes on show, since the user may be halfway through ticking them.
  const present = new Set(columns);
  const shown = before.preferenceColumns?.filter((column) => present.has(column)) ?? [];
  const preferenceColumns = [...new Set([...shown, ...columns])];
  return { preferencesSheet: sheets, applicantColumn: columns, preferenceColumns };
}

function settingsAtFault(error: unknown): Setting[] {
  return failureOf(error).problems.flatMap((problem) => settingAtFault(problem) ?? []);
}

function offersAfter(error: unknown): Offers {
  const offers: Offers = {};
  for (const problem of failureOf(error).problems) {
    const setting = settingAtFault(problem);
    if (setting && problem.candidates) offers[setting] = problem.candidates;
  }
  return offers;
}
