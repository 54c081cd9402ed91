import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { FileInput } from '../generated/graphql.js';
import { PageHeader } from '../ui/page-header.js';
import { ExampleCards } from './example-cards.js';
import { EXAMPLES } from './examples.js';
import { FileDrop } from './file-drop.js';
import { ImportReview } from './import-review.js';

export function ImportPage(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const [file, setFile] = useState<FileInput | null>(null);

  const example = EXAMPLES.find(({ id }) => id === parameters.get('example'));
  if (example) return <ImportReview key={example.id} start={example.input} />;
  // The review has a URL of its own so that the browser's Back button leaves it.
  if (file && parameters.has('review')) return <ImportReview start={{ preferences: file }} />;

  return (
    <>
      <PageHeader
        title="Import choices"
        detail="Start with the file that says who wants what. Nothing is stored until you confirm."
      />
      <FileDrop
        large
        label="Drop a file here, or choose one"
        hint="Excel, CSV or PrefLib. Exports from Google Forms and Microsoft Forms need no editing."
        onFile={(chosen) => {
          setFile(chosen);
          setParameters('review');
        }}
      />
      <ExampleCards />
    </>
  );
}
