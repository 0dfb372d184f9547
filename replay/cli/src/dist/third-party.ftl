The jars in lib/, other than Towline's own, are other people's work, unchanged. Each is listed here with the licence that its
publisher declares. Where a jar carries the text of its licence or a notice, a copy is in the directory of its name.
<#list dependencyMap as entry><#assign project = entry.getKey()/>

${project.artifactId}-${project.version}.jar (${project.groupId})
<#-- The plugin lists projects, and this one has a second jar. -->
<#if project.artifactId == "jffi">${project.artifactId}-${project.version}-native.jar (${project.groupId})
</#if><#if project.url??>  ${project.url}
</#if><#list project.licenses as licence>  ${licence.name}<#if licence.url??>: ${licence.url}</#if>
</#list></#list>
