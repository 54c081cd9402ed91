import { useState, type ReactNode } from 'react';
import { useInstance } from '../instance/instance-page.js';
import { Button } from '../ui/button.js';

const MOST_APPLICANTS_UNASKED = 20_000;

/**
 * Holds back solves among all matchings until the user asks, where the instance is large. They are
 * the slow ones, and a few at once would use up the browser's connections to the server.
 */
export function OnDemand({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [wanted, setWanted] = useState(useInstance().applicantCount <= MOST_APPLICANTS_UNASKED);
  return wanted ? children : <Button onClick={() => setWanted(true)}>{label}</Button>;
}
