-- CreateTable
CREATE TABLE "Instance" (
    "id" TEXT NOT NULL,
    "serial" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "parentId" TEXT,
    "applicantCount" INTEGER NOT NULL,
    "postCount" INTEGER NOT NULL,
    "byteLength" INTEGER NOT NULL,
    "lastReport" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Instance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InstanceChunk" (
    "instanceId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "InstanceChunk_pkey" PRIMARY KEY ("instanceId","position")
);

-- CreateTable
CREATE TABLE "Matching" (
    "id" TEXT NOT NULL,
    "instanceId" TEXT NOT NULL,
    "baseId" TEXT,
    "data" BYTEA NOT NULL,
    "byteLength" INTEGER NOT NULL,
    "rankCounts" INTEGER[],
    "unmatched" INTEGER NOT NULL,
    "margin" INTEGER,
    "recorded" BOOLEAN NOT NULL DEFAULT false,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Matching_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SavedMatching" (
    "id" TEXT NOT NULL,
    "serial" SERIAL NOT NULL,
    "instanceId" TEXT NOT NULL,
    "matchingId" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "note" TEXT,
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SavedMatching_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Solution" (
    "instanceId" TEXT NOT NULL,
    "requestKey" TEXT NOT NULL,
    "solverVersion" INTEGER NOT NULL,
    "criterion" TEXT NOT NULL,
    "among" TEXT NOT NULL,
    "seed" INTEGER NOT NULL,
    "matchingId" TEXT,
    "weight" TEXT,
    "margin" INTEGER,
    "lowerBound" INTEGER,
    "timeLimit" DOUBLE PRECISION,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Solution_pkey" PRIMARY KEY ("instanceId","requestKey","solverVersion")
);

-- CreateTable
CREATE TABLE "SearchReport" (
    "instanceId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "criterion" TEXT NOT NULL,
    "seed" INTEGER NOT NULL,
    "margin" INTEGER NOT NULL,
    "lowerBound" INTEGER NOT NULL,
    "seconds" DOUBLE PRECISION NOT NULL,
    "done" BOOLEAN NOT NULL,

    CONSTRAINT "SearchReport_pkey" PRIMARY KEY ("instanceId","number")
);

-- CreateTable
CREATE TABLE "Exploration" (
    "id" TEXT NOT NULL,
    "serial" SERIAL NOT NULL,
    "instanceId" TEXT NOT NULL,
    "startId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastStep" INTEGER NOT NULL DEFAULT 0,
    "lastInForce" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Exploration_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Step" (
    "explorationId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "data" BYTEA NOT NULL,
    "undoes" INTEGER,
    "previousInForce" INTEGER NOT NULL,

    CONSTRAINT "Step_pkey" PRIMARY KEY ("explorationId","number")
);

-- CreateTable
CREATE TABLE "Series" (
    "id" TEXT NOT NULL,
    "serial" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastRound" INTEGER NOT NULL DEFAULT 0,
    "lastChange" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Series_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Round" (
    "id" TEXT NOT NULL,
    "seriesId" TEXT NOT NULL,
    "instanceId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "change" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Round_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Decision" (
    "roundId" TEXT NOT NULL,
    "change" INTEGER NOT NULL,
    "matchingId" TEXT NOT NULL,
    "note" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Decision_pkey" PRIMARY KEY ("roundId","change")
);

-- CreateIndex
CREATE UNIQUE INDEX "Instance_serial_key" ON "Instance"("serial");

-- CreateIndex
CREATE INDEX "Instance_parentId_idx" ON "Instance"("parentId");

-- CreateIndex
CREATE INDEX "Matching_instanceId_idx" ON "Matching"("instanceId");

-- CreateIndex
CREATE INDEX "Matching_baseId_idx" ON "Matching"("baseId");

-- CreateIndex
CREATE INDEX "Matching_usedAt_idx" ON "Matching"("usedAt");

-- CreateIndex
CREATE INDEX "SavedMatching_instanceId_serial_idx" ON "SavedMatching"("instanceId", "serial");

-- CreateIndex
CREATE INDEX "SavedMatching_matchingId_idx" ON "SavedMatching"("matchingId");

-- CreateIndex
CREATE INDEX "Solution_matchingId_idx" ON "Solution"("matchingId");

-- CreateIndex
CREATE INDEX "Exploration_instanceId_serial_idx" ON "Exploration"("instanceId", "serial");

-- CreateIndex
CREATE INDEX "Exploration_startId_idx" ON "Exploration"("startId");

-- CreateIndex
CREATE UNIQUE INDEX "Series_serial_key" ON "Series"("serial");

-- CreateIndex
CREATE INDEX "Round_instanceId_idx" ON "Round"("instanceId");

-- CreateIndex
CREATE UNIQUE INDEX "Round_seriesId_number_key" ON "Round"("seriesId", "number");

-- CreateIndex
CREATE INDEX "Decision_matchingId_idx" ON "Decision"("matchingId");

-- AddForeignKey
ALTER TABLE "Instance" ADD CONSTRAINT "Instance_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Instance"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InstanceChunk" ADD CONSTRAINT "InstanceChunk_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Matching" ADD CONSTRAINT "Matching_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Matching" ADD CONSTRAINT "Matching_baseId_fkey" FOREIGN KEY ("baseId") REFERENCES "Matching"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SavedMatching" ADD CONSTRAINT "SavedMatching_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SavedMatching" ADD CONSTRAINT "SavedMatching_matchingId_fkey" FOREIGN KEY ("matchingId") REFERENCES "Matching"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Solution" ADD CONSTRAINT "Solution_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Solution" ADD CONSTRAINT "Solution_matchingId_fkey" FOREIGN KEY ("matchingId") REFERENCES "Matching"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SearchReport" ADD CONSTRAINT "SearchReport_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Exploration" ADD CONSTRAINT "Exploration_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Exploration" ADD CONSTRAINT "Exploration_startId_fkey" FOREIGN KEY ("startId") REFERENCES "Matching"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Step" ADD CONSTRAINT "Step_explorationId_fkey" FOREIGN KEY ("explorationId") REFERENCES "Exploration"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Round" ADD CONSTRAINT "Round_seriesId_fkey" FOREIGN KEY ("seriesId") REFERENCES "Series"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Round" ADD CONSTRAINT "Round_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Decision" ADD CONSTRAINT "Decision_roundId_fkey" FOREIGN KEY ("roundId") REFERENCES "Round"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Decision" ADD CONSTRAINT "Decision_matchingId_fkey" FOREIGN KEY ("matchingId") REFERENCES "Matching"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- Packed integers hardly compress, and trying to is the slowest part of storing them.
ALTER TABLE "InstanceChunk" ALTER COLUMN "data" SET STORAGE EXTERNAL;
ALTER TABLE "Matching" ALTER COLUMN "data" SET STORAGE EXTERNAL;
