-- CreateTable
CREATE TABLE "IdempotencyKey" (
    "keyHash" TEXT NOT NULL,
    "requestHash" TEXT NOT NULL,
    "resultId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotencyKey_pkey" PRIMARY KEY ("keyHash")
);

-- CreateIndex
CREATE INDEX "IdempotencyKey_createdAt_idx" ON "IdempotencyKey"("createdAt");

-- AlterTable
ALTER TABLE "Round" ADD COLUMN "serial" SERIAL NOT NULL;

-- The rounds that are there got their serials in the order in which they lie on the disk.
UPDATE "Round" SET "serial" = ordered.place
FROM (SELECT "id", row_number() OVER (ORDER BY "createdAt", "number") AS place FROM "Round") ordered
WHERE "Round"."id" = ordered."id";
