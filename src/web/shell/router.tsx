import { createBrowserRouter } from 'react-router';
import { ComparePage } from '../compare/compare-page.js';
import { ExplorationPage } from '../explore/exploration-page.js';
import { ExplorationsTab } from '../explore/explorations-tab.js';
import { HomePage } from '../home/home-page.js';
import { ImportPage } from '../import/import-page.js';
import { DataTab } from '../instance/data-tab.js';
import { InstancePage } from '../instance/instance-page.js';
import { SavedTab } from '../instance/saved-tab.js';
import { MatchingPage } from '../matching/matching-page.js';
import { AllSeriesPage } from '../rounds/all-series-page.js';
import { SeriesPage } from '../rounds/series-page.js';
import { SolveTab } from '../solve/solve-tab.js';
import { NotFound } from '../ui/states.js';
import { Crashed, Shell } from './shell.js';

const pages = [
  { path: '/', element: <HomePage /> },
  { path: '/import', element: <ImportPage /> },
  {
    path: '/instances/:id',
    element: <InstancePage />,
    children: [
      { index: true, element: <SolveTab /> },
      { path: 'saved', element: <SavedTab /> },
      { path: 'explorations', element: <ExplorationsTab /> },
      { path: 'data', element: <DataTab /> },
    ],
  },
  { path: '/matchings/:id', element: <MatchingPage /> },
  { path: '/explorations/:id', element: <ExplorationPage /> },
  { path: '/compare', element: <ComparePage /> },
  { path: '/series', element: <AllSeriesPage /> },
  { path: '/series/:id', element: <SeriesPage /> },
  { path: '*', element: <NotFound what="page" /> },
];

export const router = createBrowserRouter([
  { element: <Shell />, children: [{ errorElement: <Crashed />, children: pages }] },
]);
