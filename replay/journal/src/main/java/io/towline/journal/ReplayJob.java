package io.towline.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Converts a journal, a roll file at a time, into another journal or a sink. */
record ReplayJob(JournalDirectory input, ReplayPlan plan, Progress progress) {
    void writeTo(Path output, boolean sync, Findings findings) throws IOException {
        List<RollFile> files = input.rollFiles();
        for (int i = 0; i < files.size(); i++) {
            writeFile(files.get(i), i < files.size() - 1, output, sync, findings);
        }
        QueueAppender.writeMetadata(output, input.settings());
    }

    void forEach(TimestampSink sink, Findings findings) throws IOException {
        Excerpt excerpt = new Excerpt();
        for (RollFile file : input.rollFiles()) {
            RecordStage stage = new RecordStage(plan, RecordStage.Engine.FAST);
            try (RollFileReader reader = RollFileReader.open(file, findings)) {
                long reported = 0;
                while (reader != null && reader.next(excerpt)) {
                    int count = excerpt.metadata ? 0 : stage.convert(excerpt, file, findings);
                    if (count > 0) {
                        sink.accept(excerpt.index, stage.to(), stage.results(), count);
                    }
                    reported = progress.advance(reported, reader.position());
                }
                progress.add(reader == null ? 0 : reader.position() - reported);
            }
        }
    }

    private void writeFile(RollFile file, boolean hasSuccessor, Path output, boolean sync, Findings findings)
            throws IOException {
        RollFileReader reader = RollFileReader.open(file, findings);
        if (reader == null) {
            return;
        }
        RollFileSurvey survey = reader.survey();
        try (reader;
                RollFileWriter writer =
                        new RollFileWriter(output.resolve(file.path().getFileName()), reader.header(), sync)) {
            RecordStage stage = new RecordStage(plan, RecordStage.Engine.FAST);
            Excerpt excerpt = new Excerpt();
            long reported = 0;
            while (reader.next(excerpt)) {
                if (!excerpt.metadata) {
                    stage.convert(excerpt, file, findings);
                    stage.writeBack(excerpt);
                }
                writer.append(excerpt);
                reported = progress.advance(reported, reader.position());
            }
            writer.publish(hasSuccessor || survey.isSealed(), reader.size());
            progress.add(reader.position() - reported);
        }
    }
}
