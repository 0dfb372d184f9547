package io.towline.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.towline");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.towline.(**)").should().beFreeOfCycles().check(MAIN);
    }

    /** Its front doors read the library's settings; the model behind them may use nothing of the fast path. */
    @Test
    void theReferenceModelSharesNoCodeWithTheFastPath() {
        noClasses()
                .that()
                .resideInAPackage("io.towline.reference")
                .and()
                .haveNameNotMatching(".*\\.Reference[A-Za-z]+(\\$\\d+)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.towline\\.(?!reference\\.|time\\.TimeError).*")
                .check(MAIN);
    }

    @Test
    void onlyTheJournalPackageKnowsChronicle() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.towline.journal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("net.openhft..")
                .check(MAIN);
    }
}
