<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.qpare</groupId>
    <artifactId>qpare-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>qpare-passes</artifactId>
  <description>The pass manager, passes, synthesis and the equivalence checker.</description>

  <properties>
    <mutation.skip>false</mutation.skip>
    <targetClasses>dev.qpare.pass.Budget,dev.qpare.pass.Pipeline*,dev.qpare.pass.Step,dev.qpare.pass.PassContext,dev.qpare.pass.PassRegistry,*.levels.*,*.cost.CostModel,*.routing.Router,*.routing.Portfolio,*.routing.Tournament</targetClasses>
    <excludedClasses>*Test</excludedClasses>
    <targetTests>*.BudgetTest,*.OptionsTest,*.PipelineTest,*.ExtensionsTest,*.CostModelTest,*.RoutePassTest,*.WaysTest</targetTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.qpare</groupId>
      <artifactId>qpare-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.qpare</groupId>
      <artifactId>qpare-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.qpare</groupId>
      <artifactId>qpare-grammar</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
