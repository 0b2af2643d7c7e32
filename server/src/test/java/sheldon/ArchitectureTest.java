package sheldon;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sheldon.git.Git;
import sheldon.mission.lifecycle.Creation;
import sheldon.mission.lifecycle.MissionSteps;
import sheldon.mission.lifecycle.StepRunner;
import sheldon.mission.state.MissionEditor;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionStore;
import sheldon.mission.store.SealedStore;

class ArchitectureTest {
    private static final List<Set<String>> LAYERS_FROM_THE_TOP = List.of(
            Set.of(""),
            Set.of("mcp", "cli", "hook", "tui"),
            Set.of("app"),
            Set.of("fleet", "epic", "report", "review", "gc", "doctor", "notify", "session", "skills"),
            Set.of("mission", "brain"),
            Set.of("proof", "forge"),
            Set.of("contract", "scan"),
            Set.of("git", "shell"),
            Set.of("io"));

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("sheldon");

    @Test
    void importsPointDownOnly() {
        assertThat(SOURCE.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("sheldon"))
                .isNotEmpty()
                .filteredOn(use -> layer(use.getTargetClass()) < layer(use.getOriginClass()))
                .isEmpty();
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("sheldon.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void onlyTheGitPackageGivesGitArguments() {
        noClasses()
                .that()
                .resideOutsideOfPackage("sheldon.git..")
                .should()
                .callMethodWhere(target(owner(type(Git.class)))
                        .and(target(nameMatching("run|feed|fields|attempt|attemptWith|stream"))))
                .check(SOURCE);
    }

    @Test
    void nothingOutsideMissionWritesAMissionsState() {
        noClasses()
                .that()
                .resideOutsideOfPackage("sheldon.mission..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(
                        MissionEditor.class,
                        MissionStore.class,
                        LockedMission.class,
                        SealedStore.class,
                        StepRunner.class,
                        MissionSteps.class,
                        Creation.class)
                .check(SOURCE);
    }

    @Test
    void noClassNameStandsInTwoPackages() {
        assertThat(SOURCE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    private static int layer(JavaClass type) {
        String name = type.getPackageName().replaceFirst("^sheldon\\.?", "").replaceFirst("\\..*", "");
        return IntStream.range(0, LAYERS_FROM_THE_TOP.size())
                .filter(i -> LAYERS_FROM_THE_TOP.get(i).contains(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("The package " + name + " has no layer"));
    }
}
