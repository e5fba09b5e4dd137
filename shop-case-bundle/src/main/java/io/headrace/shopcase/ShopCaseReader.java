package io.headrace.shopcase;

import io.headrace.api.fault.Fault;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.Study;
import io.headrace.api.study.StudyConverter;
import io.headrace.api.study.StudyReader;
import io.headrace.io.document.YamlText;
import io.headrace.io.study.StudyFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Reads SHOP's case files, as a study to run or to write down. Both are the same document, so they give the same result. */
@Component(
        service = {StudyReader.class, StudyConverter.class},
        property = "service.ranking:Integer=1")
public final class ShopCaseReader implements StudyReader, StudyConverter {
    @Override
    public String name() {
        return "shop-case";
    }

    @Override
    public String description() {
        return "Reads a SHOP case: its YAML files, or its ASCII files and their command file.";
    }

    @Override
    public boolean recognises(Path file) {
        return CaseFiles.recognises(file);
    }

    @Override
    public Study read(List<Path> files, ReadContext context) {
        return checked(Translator.translate(files, context), context);
    }

    @Override
    public Conversion convert(List<Path> files, ReadContext context) {
        Translator.TranslatedStudy translated = Translator.translate(files, context);
        List<Fault> warnings = checked(translated, context).warnings();
        return new Conversion(YamlText.of(translated.study()), warnings);
    }

    private static Study checked(Translator.TranslatedStudy translated, ReadContext context) {
        Study study = StudyFormat.read(translated.study(), context);
        return study.withWarnings(Stream.concat(translated.warnings().stream(), study.warnings().stream())
                .toList());
    }
}
