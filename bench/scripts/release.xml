<?xml version="1.0" encoding="UTF-8"?>
<!-- An Ant build that packs sources for release: file sets, filters, regular expressions, XSLT and archives. -->
<project name="release" default="release">
  <property name="work" location="${out}/work"/>
  <property name="dist" location="${out}/dist"/>

  <macrodef name="listing">
    <attribute name="of"/>
    <attribute name="to"/>
    <sequential>
      <concat destfile="@{to}" encoding="UTF-8" outputencoding="UTF-8">
        <sort><fileset dir="${work}/src"><contains text="@{of}"/></fileset></sort>
        <filterchain>
          <linecontainsregexp><regexp pattern="\b@{of}\b"/></linecontainsregexp>
          <tokenfilter><trim/></tokenfilter>
          <sortfilter/>
          <uniqfilter/>
        </filterchain>
      </concat>
    </sequential>
  </macrodef>

  <target name="stage">
    <copy todir="${work}/src" encoding="UTF-8">
      <fileset dir="${in}" includes="**/*.java"/>
      <filterchain><stripjavacomments/><tabstospaces/></filterchain>
    </copy>
    <replaceregexp match="^package (\w+)" replace="package release.\1" byline="true" encoding="UTF-8">
      <fileset dir="${work}/src"/>
    </replaceregexp>
    <fixcrlf srcdir="${work}/src" eol="crlf" encoding="UTF-8"/>
  </target>

  <target name="document" depends="stage">
    <listing of="class" to="${dist}/classes.txt"/>
    <listing of="static" to="${dist}/statics.txt"/>
    <xslt in="release.xml" out="${dist}/targets.html" style="targets.xsl"/>
  </target>

  <target name="pack" depends="stage">
    <zip destfile="${work}/src.zip" basedir="${work}/src"/>
    <tar destfile="${work}/src.tar.gz" compression="gzip"><zipfileset src="${work}/src.zip"/></tar>
    <untar src="${work}/src.tar.gz" dest="${work}/unpacked" compression="gzip"/>
    <checksum algorithm="SHA-256" todir="${work}/sums" totalproperty="total"><fileset dir="${work}/unpacked"/></checksum>
    <echo file="${dist}/src.sha256" message="${total}"/>
  </target>

  <target name="release" depends="document, pack">
    <delete dir="${work}"/>
  </target>
</project>
