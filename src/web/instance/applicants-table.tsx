import type { ReactNode } from 'react';
import { Choices } from '../ui/names.js';
import { Table } from '../ui/table.js';

interface ApplicantsTableProps {
  applicants: { name: string; preferences: string[][] }[];
  empty?: string;
  /** An extra column, with a control for each applicant. */
  action?: { heading: string; render: (name: string) => ReactNode };
}

export function ApplicantsTable({ applicants, empty, action }: ApplicantsTableProps): ReactNode {
  const columns = ['Applicant', 'Choices', ...(action ? [action.heading] : [])];
  return (
    <Table label="Applicants" columns={columns} empty={empty}>
      {applicants.map(({ name, preferences }) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          <td>
            <Choices preferences={preferences} />
          </td>
          {action && <td className="narrow">{action.render(name)}</td>}
        </tr>
      ))}
    </Table>
  );
}
