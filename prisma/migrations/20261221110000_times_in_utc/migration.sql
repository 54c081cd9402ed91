-- Release 0.1.0 sent these times in UTC without saying so, and the server took them for local times.
-- Reading each one's local time as UTC undoes that. Step.at and Solution.createdAt were stored rightly.

UPDATE "Instance" SET "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "createdAt") <> 0;

UPDATE "Matching" SET "usedAt" = "usedAt"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "usedAt") <> 0;

UPDATE "SavedMatching" SET "savedAt" = "savedAt"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "savedAt") <> 0;

UPDATE "SearchReport" SET "at" = "at"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "at") <> 0;

UPDATE "Exploration" SET "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "createdAt") <> 0;

UPDATE "Series" SET "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "createdAt") <> 0;

UPDATE "Round" SET "createdAt" = "createdAt"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "createdAt") <> 0;

UPDATE "Decision" SET "at" = "at"::timestamp AT TIME ZONE 'UTC'
WHERE extract(timezone FROM "at") <> 0;
