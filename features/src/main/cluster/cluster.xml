<?xml version="1.0" encoding="UTF-8"?>
<!-- A repository of its own keeps Hazelcast out of the KAR. -->
<features name="posy-cluster-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="posy-cluster" version="${project.version}" description="Subsystems on other machines">
    <feature>posy-core</feature>
    <bundle dependency="true">mvn:com.hazelcast/hazelcast/${hazelcast.version}</bundle>
    <bundle>mvn:dev.posy/posy-cluster/${project.version}</bundle>
  </feature>
</features>
