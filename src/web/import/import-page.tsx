import { useReactiveVar } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { Notice } from '../ui/notice.js';
import { PageHeader } from '../ui/page-header.js';
import { ExampleCards } from './example-cards.js';
import { EXAMPLES } from './examples.js';
import { droppedFile, ImportDrop } from './import-drop.js';
import { ImportReview } from './import-review.js';

export function ImportPage(): ReactNode {
  const [parameters] = useSearchParams();
  const file = useReactiveVar(droppedFile);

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
      {parameters.has('review') && (
        <Notice tone="warning" title="Choose your file again">
          <p>The page does not keep a file when it is reloaded.</p>
        </Notice>
      )}
      <ImportDrop />
      <ExampleCards />
    </>
  );
}
